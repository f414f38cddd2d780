//! Two short threads on a few variables, so that most programs come close to breaching an assumption.

use std::fmt;

use quickcheck::{Arbitrary, Gen};

use super::below;

/// Both threads pick from one group, so that they meet.
const ACTIONS: [&[&str]; 5] = [
    &[
        "takeMVar lock >>= putMVar lock . not",
        "tryReadMVar lock >>= print",
        "readMVar lock >>= print",
        "modifyMVar_ lock return",
    ],
    &["putMVar pipe True", "putMVar pipe False", "takeMVar pipe >>= print", "readMVar pipe >>= print"],
    &[
        "writeIORef flag True",
        "readIORef flag >>= print",
        "readIORef flag >>= \\b -> when b (throwIO Overflow)",
    ],
    &[
        "killThread other",
        "killThread other",
        "readTVarIO idle",
        "yield >> forkIO (putStrLn \"b\")",
        "threadDelay 1",
        "modifyMVar_ lock return",
    ],
    &["readTVarIO idle", "putStrLn \"b\"", "threadDelay 2"],
];

const FRAMES: [&str; 9] = [
    "forkIO $0 >>= \\other -> $1",
    "forkIO $0 >>= \\other -> $1",
    "mask_ (forkIO $0) >>= \\other -> $1",
    "forkFinally $0 (putMVar done . either (const False) (const True)) >>= \\other -> $1 >> takeMVar done >>= print",
    "concurrently_ $0 $1",
    "timeout 1 (concurrently_ $0 $1) >> print True",
    "replicateM 2 (started $0) >>= mapM takeMVar >>= print",
    "replicateM 2 (started $0) >>= mapM_ takeMVar >> $1",
    "concurrently_ (replicateM 2 (started $0) >>= mapM_ takeMVar) $1",
];

/// Each has a breach that shows only late, and that chance would seldom bring about.
pub const LATE_BREACHES: [&str; 4] = [
    "forkIO (readTVarIO idle >> killThread other) >> return ()",
    "forkIO (readTVarIO idle >> takeMVar pipe >> return ()) >> putMVar pipe True >> takeMVar pipe",
    // The parent may take what main reads, although it will then wait for ever.
    "replicateM 2 (started (return ())) >>= \\both -> newEmptyMVar >>= \\never -> \
     forkIO (mapM_ takeMVar (both ++ [never])) >> readTVarIO idle >> readMVar (head both)",
    // The parent is not lost while it waits for the child that main keeps.
    "replicateM 2 (started (readMVar pipe)) >>= \\both -> newEmptyMVar >>= \\never -> \
     forkIO (mapM_ takeMVar (both ++ [never]) `onException` writeIORef flag True) >> \
     readIORef flag >>= print >> putMVar pipe True",
];

#[derive(Clone)]
pub struct Duel {
    frame: &'static str,
    threads: [Vec<&'static str>; 2],
}

impl Arbitrary for Duel {
    fn arbitrary(generator: &mut Gen) -> Duel {
        let (frame, group) =
            (FRAMES[below(generator, FRAMES.len())], ACTIONS[below(generator, ACTIONS.len())]);
        let mut thread =
            |()| (0..=below(generator, 2)).map(|_| group[below(generator, group.len())]).collect();
        Duel { frame, threads: [(), ()].map(&mut thread) }
    }
}

impl Duel {
    pub fn fixed(body: &'static str) -> Duel {
        Duel { frame: body, threads: Default::default() }
    }

    pub fn text(&self) -> String {
        let [first, second] =
            self.threads.each_ref().map(|actions| format!("(do {{ {}; return () }})", actions.join("; ")));
        format!(
            "import Control.Concurrent\nimport Control.Concurrent.Async\nimport Control.Concurrent.STM\n\
             import Control.Exception\nimport Control.Monad\nimport Data.IORef\nimport System.Timeout\n\
             main = do\n  lock <- newMVar False\n  pipe <- newEmptyMVar :: IO (MVar Bool)\n  done <- newEmptyMVar\n  \
             flag <- newIORef False\n  idle <- newTVarIO False\n  other <- myThreadId\n  \
             let ticket = atomically (readTVar idle >>= \\b -> writeTVar idle True >> return b)\n      \
             started work = newEmptyMVar >>= \\result -> forkIO (work >> ticket >>= putMVar result) >> return result\n  \
             {}\n",
            self.frame.replace("$0", &first).replace("$1", &second)
        )
    }
}

impl fmt::Debug for Duel {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(&self.text())
    }
}
