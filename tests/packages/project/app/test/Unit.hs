import Queue

main :: IO ()
main = putStrLn SUITE >> stuck
