-- Its names are in `src/types/absent.rs`: a program is refused if it reaches one.
module Foreign.Marshal.Utils () where
