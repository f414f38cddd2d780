-- A small machine in a stack of monad transformers.
import Control.Monad.Except
import Control.Monad.Reader
import Control.Monad.State.Strict

data Instruction = Push Int | Add | Duplicate | Swap | Drop | While [Instruction]

data Machine = Machine { stack :: [Int], executed :: !Int }

type Run = ReaderT Int (ExceptT String (StateT Machine IO))

pop :: Run Int
pop = gets stack >>= \values -> case values of
  [] -> throwError "the stack is empty"
  top : rest -> modify' (\machine -> machine { stack = rest }) >> return top

push :: Int -> Run ()
push value = value `seq` modify' (\machine -> machine { stack = value : stack machine })

execute :: Instruction -> Run ()
execute instruction = do
  limit <- ask
  count <- gets executed
  when (count >= limit) (throwError ("stopped after " ++ show count))
  modify' (\machine -> machine { executed = count + 1 })
  case instruction of
    Push value -> push value
    Add -> liftM2 (+) pop pop >>= push
    Duplicate -> pop >>= \value -> push value >> push value
    Swap -> do { first <- pop; second <- pop; push first; push second }
    Drop -> void pop
    While body -> pop >>= \value -> unless (value == 0) (mapM_ execute body >> execute instruction)

main :: IO ()
main = forM_ [5000000, 9000000] $ \limit -> do
  (result, machine) <- runStateT (runExceptT (runReaderT (mapM_ execute program) limit)) (Machine [] 0)
  print (result, stack machine)
  where program = [Push 0, Push 1000000, Duplicate, While [Swap, Push 3, Add, Swap, Push (-1), Add, Duplicate], Drop]
