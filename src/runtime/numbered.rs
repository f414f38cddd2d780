//! Enums that the library passes as numbers.

/// Declares an enum together with `ALL`, its variants in order.
macro_rules! numbered {
    ($(#[$outer:meta])* $visibility:vis enum $name:ident { $($(#[$inner:meta])* $variant:ident,)* }) => {
        $(#[$outer])*
        $visibility enum $name { $($(#[$inner])* $variant,)* }

        impl $name {
            pub const ALL: &[$name] = &[$($name::$variant),*];
        }
    };
}

pub(super) use numbered;
