/* Declares the integer type TYPE, which is called NAME, has BITS bits, and may be SIGNED. */

newtype TYPE = TYPE (Sized TYPE/**/Width)
  deriving (Eq, Ord, Num, Real, Enum, Integral, Bounded, Ix, Bits, FiniteBits)

data TYPE/**/Width

instance Width TYPE/**/Width where
  sizedName _ = NAME
  sizedBits _ = BITS
  sizedIsSigned _ = SIGNED

instance Show TYPE where
  showsPrec precedence n = showsPrec precedence (toInteger n)

instance Read TYPE where
  readsPrec = readIntegral

#undef TYPE
#undef NAME
#undef BITS
