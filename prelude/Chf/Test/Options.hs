{-# LANGUAGE ExistentialQuantification #-}
-- tasty's options.
module Chf.Test.Options
  ( IsOption (..), OptionSet (..), OptionDescription (..), Tagged (..), Timeout (..), mkTimeout, setOption, lookupOption
  , changeOption, singleOption, safeRead, safeReadBool
  ) where

import Chf.Test.Search
import Control.Applicative ((<|>))
import Data.Char (toLower)
import Data.Dynamic
import Data.Fixed (Micro, showFixed)
import Data.Maybe
import Data.Proxy
import Data.String
import Prelude
import Text.Read (readMaybe)

-- It stands for the type of the package tagged, and is built with `return` or from a literal.
newtype Tagged tag a = Tagged a

instance Functor (Tagged tag) where
  fmap change (Tagged value) = Tagged (change value)

instance Applicative (Tagged tag) where
  pure = Tagged
  Tagged change <*> tagged = fmap change tagged

instance Monad (Tagged tag) where
  Tagged value >>= next = next value

instance IsString a => IsString (Tagged tag a) where
  fromString = Tagged . fromString

class Typeable v => IsOption v where
  defaultValue :: v
  parseValue :: String -> Maybe v
  optionName :: Tagged v String
  optionHelp :: Tagged v String
  showDefaultValue :: v -> Maybe String
  -- Only the library sees this. Through it, a suite reaches `timeout` only if it sets one.
  timeLimit :: v -> Maybe (IO () -> IO ())
  showDefaultValue _ = Nothing
  timeLimit _ = Nothing

data OptionDescription = forall v. IsOption v => Option (Proxy v)

-- The latest setting comes first.
data OptionSet = OptionSet [Dynamic] (Maybe (IO () -> IO ()))

instance Semigroup OptionSet where
  OptionSet earlier first <> OptionSet later second = OptionSet (later ++ earlier) (second <|> first)

instance Monoid OptionSet where
  mempty = OptionSet [] Nothing

singleOption :: IsOption v => v -> OptionSet
singleOption value = OptionSet [toDyn value] (timeLimit value)

setOption :: IsOption v => v -> OptionSet -> OptionSet
setOption value options = options <> singleOption value

lookupOption :: IsOption v => OptionSet -> v
lookupOption (OptionSet values _) = fromMaybe defaultValue (listToMaybe (mapMaybe fromDynamic values))

changeOption :: IsOption v => (v -> v) -> OptionSet -> OptionSet
changeOption change options = setOption (change (lookupOption options)) options

safeRead :: Read a => String -> Maybe a
safeRead = readMaybe

safeReadBool :: String -> Maybe Bool
safeReadBool text = lookup (map toLower text) [("true", True), ("false", False)]

data Timeout = Timeout Integer String | NoTimeout deriving (Eq, Show)

instance IsOption Timeout where
  defaultValue = NoTimeout
  parseValue text = listToMaybe
    [ Timeout (round (amount * microseconds :: Double)) text
    | (amount, unit) <- reads text
    , Just microseconds <- [lookup unit [("ms", 1e3), ("", 1e6), ("s", 1e6), ("m", 6e7), ("h", 3.6e9)]]
    ]
  optionName = return "timeout"
  optionHelp = return "How long each test may take"
  timeLimit NoTimeout = Just id
  timeLimit (Timeout microseconds text) = Just (withinLimit microseconds text)

mkTimeout :: Integer -> Timeout
mkTimeout microseconds = Timeout microseconds (showFixed True (fromInteger microseconds / 1000000 :: Micro) ++ "s")
