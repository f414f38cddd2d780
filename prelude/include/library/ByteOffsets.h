-- For Strict.h, where each element is one byte.

widthOf :: ELEMENT -> Int
widthOf _ = 1

countIn :: Slice -> Int
countIn = sliceLength

offsetIn :: Slice -> Int -> Int
offsetIn slice position =
  if position >= 0 then min position (sliceLength slice) else max 0 (sliceLength slice + position)
