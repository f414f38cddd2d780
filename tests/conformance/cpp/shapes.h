#ifndef SHAPES_H
#define SHAPES_H
#define SHAPE(name, n) data name = name; instance Shape name where sides _ = n

class Shape a where
  sides :: a -> Int

corners :: Int -> Int
corners 1 = 1
#endif
