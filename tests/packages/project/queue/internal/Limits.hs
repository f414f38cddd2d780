module Limits where

#include <limits.h>

capacity :: Int
capacity = CAPACITY
