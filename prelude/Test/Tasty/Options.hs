module Test.Tasty.Options
  ( IsOption (defaultValue, parseValue, optionName, optionHelp, showDefaultValue), OptionSet, OptionDescription (..)
  , setOption, lookupOption, changeOption, singleOption, safeRead, safeReadBool
  ) where

import Chf.Test.Options
