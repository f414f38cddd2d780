  , length, null, slice, init, tail, take, drop, splitAt, unsafeSlice, unsafeInit, unsafeTail, unsafeTake
  , unsafeDrop, overlaps, new, unsafeNew, replicate, replicateM, generate, generateM, clone, grow, unsafeGrow
  , clear, read, write, modify, modifyM, swap, exchange, unsafeRead, unsafeWrite, unsafeModify, unsafeModifyM
  , unsafeSwap, unsafeExchange, mapM_, imapM_, forM_, iforM_, foldl, foldl', foldM, foldM', foldr, foldr', ifoldM
  , ifoldM', set, copy, move, unsafeCopy, unsafeMove, PrimMonad, PrimState, RealWorld
