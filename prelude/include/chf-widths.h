/* Calls EACH, which it then forgets, with each integer type of a fixed width. */

EACH(Int)
EACH(Int8)
EACH(Int16)
EACH(Int32)
EACH(Int64)
EACH(Word)
EACH(Word8)
EACH(Word16)
EACH(Word32)
EACH(Word64)
#undef EACH
