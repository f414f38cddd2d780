{-# LANGUAGE GeneralizedNewtypeDeriving, RecordWildCards #-}
-- A stock ledger: records, containers and a stack of monad transformers.
module This (score) where

import Control.Monad.Except
import Control.Monad.Reader
import Control.Monad.State.Strict
import Data.List (foldl', intercalate, sortOn)
import qualified Data.Map.Strict as Map
import Data.Maybe (fromMaybe, mapMaybe)
import qualified Data.Set as Set
import qualified Previous

newtype Code = Code Int deriving (Eq, Ord, Show)

data Category = Tools | Food | Books | Toys deriving (Eq, Ord, Show, Enum, Bounded)

data Item = Item
  { code :: !Code
  , name :: String
  , category :: Category
  , price :: !Int
  , count :: !Int
  } deriving (Eq, Show)

data Order = Receive Item | Sell Code Int | Reprice Code (Int -> Int) | Retire Category

data Fault = Unknown Code | Short Code Int | Retired Category deriving (Eq, Show)

data Settings = Settings {tax :: Int, discounts :: Map.Map Category Int}

data Books = Accounts
  { stock :: !(Map.Map Code Item)
  , retired :: !(Set.Set Category)
  , takings :: !Int
  , remarks :: [String]
  }

newtype Shop a = Shop (ReaderT Settings (ExceptT Fault (StateT Books IO)) a)
  deriving (Functor, Applicative, Monad, MonadReader Settings, MonadError Fault, MonadState Books)

runShop :: Settings -> Shop a -> IO (Either Fault a, Books)
runShop settings (Shop action) =
  runStateT (runExceptT (runReaderT action settings)) (Accounts Map.empty Set.empty 0 [])

remark :: String -> Shop ()
remark text = modify' $ \books -> books {remarks = text : remarks books}

itemFor :: Code -> Shop Item
itemFor wanted = gets (Map.lookup wanted . stock) >>= maybe (throwError (Unknown wanted)) pure

cost :: Item -> Int -> Shop Int
cost Item {..} amount = do
  Settings {..} <- ask
  let gross = price * amount
      net = gross - gross * Map.findWithDefault 0 category discounts `div` 100
  pure (net + net * tax `div` 100)

perform :: Order -> Shop ()
perform (Receive item) = do
  isRetired <- gets (Set.member (category item) . retired)
  when isRetired $ throwError (Retired (category item))
  let merge new old = old {count = count old + count new}
  modify' $ \books -> books {stock = Map.insertWith merge (code item) item (stock books)}
perform (Sell wanted amount) = do
  item <- itemFor wanted
  unless (count item >= amount) $ throwError (Short wanted (amount - count item))
  paid <- cost item amount
  let reduced = Map.adjust (\it -> it {count = count it - amount}) wanted
  modify' $ \books -> books {stock = reduced (stock books), takings = takings books + paid}
perform (Reprice wanted change) = do
  item <- itemFor wanted
  remark ("repriced " ++ show item)
  modify' $ \books -> books {stock = Map.insert wanted item {price = change (price item)} (stock books)}
perform (Retire kind) = do
  books@Accounts {stock = items} <- get
  put books {retired = Set.insert kind (retired books), stock = Map.filter ((/= kind) . category) items}

summary :: Books -> String
summary Accounts {..} = intercalate "; " (map line (sortOn (negate . snd) (Map.toList worth)) ++ reverse remarks)
  where
    worth = Map.fromListWith (+) [(category item, price item * count item) | item <- Map.elems stock]
    line (kind, total)
      | total > 500 = show kind ++ " is well stocked"
      | otherwise = show kind ++ ": " ++ show total

orders :: Int -> [Order]
orders seed = map Receive items ++ mapMaybe order [1 .. 8] ++ [Retire Toys]
  where
    items = [Item (Code n) ("item " ++ show n) kind (10 * n + seed) 5 | (n, kind) <- zip [1 ..] [minBound ..]]
    order n = case n `mod` 3 of
      0 -> Just (Reprice (Code n) (+ 1))
      1 -> Just (Sell (Code n) (n + 2))
      _ -> Nothing

score :: Int -> IO Int
score seed = do
  (_, books) <- runShop (Settings 20 (Map.singleton Food 5)) $
    forM_ (orders seed) $ \order -> perform order `catchError` (remark . show)
  let total = foldl' (\sum' letter -> sum' + fromEnum letter) (takings books) (summary books)
  Previous.score ((total + fromMaybe 0 (price <$> Map.lookup (Code 1) (stock books))) `mod` 1000)
