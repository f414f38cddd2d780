module Data.Coerce (Coercible, coerce) where

import Chf.Base
