{-# LANGUAGE TypeFamilies #-}
-- hspec's specifications.
module Chf.Test.Spec
  ( Spec, SpecWith, SpecM (..), Part (..), Item (..), runIO, mapItems, treeOf, describe, context, xdescribe, xcontext
  , fdescribe, fcontext, it, specify, xit, xspecify, fit, fspecify, focus, parallel, sequential, pending, pendingWith
  , modifyParams
  ) where

import Chf.Test.Example (ActionWith, Example (..), Params)
import Chf.Test.Failure
import Chf.Test.Tree
import Control.Exception
import Control.Monad
import GHC.Stack
import Prelude

type Spec = SpecWith ()

type SpecWith a = SpecM a ()

newtype SpecM a r = SpecM (IO (r, [Part a]))

data Part a
  = Group String [Part a]
  | Single String (Item a)
  -- With what is to be done after the last of them.
  | Closing (IO ()) [Part a]

data Item a = Item
  { itemKind :: Kind, itemPlace :: Maybe SrcLoc, isFocused :: Bool
  , itemAction :: Params -> (ActionWith a -> IO ()) -> Remark -> IO ()
  }

instance Functor (SpecM a) where
  fmap = liftM

instance Applicative (SpecM a) where
  pure result = SpecM (return (result, []))
  (<*>) = ap

instance Monad (SpecM a) where
  SpecM first >>= next = SpecM $ do
    (result, earlier) <- first
    (final, later) <- case next result of SpecM rest -> rest
    return (final, earlier ++ later)

runIO :: IO r -> SpecM a r
runIO action = SpecM (fmap (\result -> (result, [])) action)

mapParts :: ([Part a] -> [Part b]) -> SpecM a r -> SpecM b r
mapParts change (SpecM build) = SpecM (fmap (fmap change) build)

mapItems :: (Item a -> Item b) -> SpecWith a -> SpecWith b
mapItems change = mapParts (map part)
  where
    part (Group name parts) = Group name (map part parts)
    part (Single name item) = Single name (change item)
    part (Closing close parts) = Closing close (map part parts)

hasFocus :: Part a -> Bool
hasFocus (Group _ parts) = any hasFocus parts
hasFocus (Single _ item) = isFocused item
hasFocus (Closing _ parts) = any hasFocus parts

-- If any item is focused, the others are left out.
treeOf :: Params -> Spec -> IO Tree
treeOf params (SpecM build) = fmap (\(_, parts) -> branch (any hasFocus parts) parts) build
  where
    branch isNarrowed = Branch . map (tree isNarrowed)
    tree isNarrowed (Group name parts) = Named name (branch isNarrowed parts)
    tree isNarrowed (Closing close parts) = let inner = branch isNarrowed parts in Scope inner (\use -> use inner >> close)
    tree isNarrowed (Single name (Item kind place isChosen action))
      | isNarrowed && not isChosen = Branch []
      | otherwise = Named name (Leaf (Case kind place (action params ($ ()))))

describe, context, xdescribe, xcontext, fdescribe, fcontext :: String -> SpecWith a -> SpecWith a
describe name = mapParts (\parts -> [Group name parts])
context = describe
xdescribe name = describe name . postponed
xcontext = xdescribe
fdescribe name = focus . describe name
fcontext = fdescribe

it, specify, xit, xspecify, fit, fspecify :: (HasCallStack, Example e) => String -> e -> SpecWith (Arg e)
it name example = SpecM (return ((), [Single name (Item (exampleKind example) caller False (performExample example))]))
specify name example = it name example
xit name example = postponed (it name example)
xspecify name example = xit name example
fit name example = focus (it name example)
fspecify name example = fit name example

postponed :: SpecWith a -> SpecWith a
postponed = mapItems (\item -> item {itemKind = Skipped Nothing})

-- It has no effect on a specification that has a focus already.
focus :: SpecWith a -> SpecWith a
focus (SpecM build) = SpecM $ build >>= \built ->
  let again = SpecM (return built)
      SpecM focused = if any hasFocus (snd built) then again else mapItems (\item -> item {isFocused = True}) again
   in focused

-- Cases run one at a time.
parallel, sequential :: SpecWith a -> SpecWith a
parallel = id
sequential = id

pending :: IO ()
pending = throwIO (Pending Nothing)

pendingWith :: String -> IO ()
pendingWith reason = throwIO (Pending (Just reason))

modifyParams :: (Params -> Params) -> SpecWith a -> SpecWith a
modifyParams change = mapItems (\item -> item {itemAction = itemAction item . change})
