  , length, null, (!), (!?), head, last, unsafeIndex, unsafeHead, unsafeLast, indexM, headM, lastM, unsafeIndexM
  , slice, init, tail, take, drop, splitAt, uncons, unsnoc, unsafeSlice, unsafeInit, unsafeTail, unsafeTake
  , unsafeDrop, empty, singleton, replicate, generate, iterateN, replicateM, generateM, create, unfoldr, unfoldrN
  , unfoldrExactN, constructN, enumFromN, enumFromStepN, enumFromTo, enumFromThenTo, cons, snoc, (++), concat
  , force, (//), update, update_, unsafeUpd, accum, accumulate, unsafeAccum, reverse, backpermute
  , unsafeBackpermute, modify, indexed, map, imap, concatMap, mapM, imapM, mapM_, imapM_, forM, forM_, iforM
  , iforM_, zipWith, zipWith3, izipWith, zip, zip3, zipWithM, zipWithM_, unzip, unzip3, filter, ifilter, filterM
  , uniq, mapMaybe, imapMaybe, takeWhile, dropWhile, partition, unstablePartition, partitionWith, span, break, elem
  , notElem, find, findIndex, findIndices, elemIndex, elemIndices, foldl, foldl1, foldl', foldl1', foldr, foldr1
  , foldr', foldr1', ifoldl, ifoldl', ifoldr, ifoldr', foldMap, foldMap', all, any, and, or, sum, product, maximum
  , maximumBy, minimum, minimumBy, minIndex, minIndexBy, maxIndex, maxIndexBy, foldM, ifoldM, foldM', ifoldM'
  , foldM_, foldM'_, prescanl, prescanl', postscanl, postscanl', scanl, scanl', scanl1, scanl1', scanr, scanr'
  , scanr1, scanr1', eqBy, toList, fromList, fromListN, convert, freeze, thaw, copy, unsafeFreeze, unsafeThaw
  , unsafeCopy, unsafeHeadM, unsafeLastM, unfoldrM, unfoldrNM, unfoldrExactNM, iterateNM, constructrN, unsafeUpdate
  , unsafeUpdate_, unsafeAccumulate, accumulate_, unsafeAccumulate_, izipWith3, zipWith4, zip4, izipWithM
  , izipWithM_, mapMaybeM, imapMaybeM, ifoldM_, ifoldM'_, fold1M, fold1M', fold1M_, fold1M'_, prescanr, prescanr'
  , postscanr, postscanr', iscanl, iscanl', iscanr, iscanr', cmpBy
