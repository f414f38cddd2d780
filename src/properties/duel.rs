//! Two short threads on a few variables, so that most programs come close to breaching an assumption.

use std::fmt;

use quickcheck::{Arbitrary, Gen};

use super::below;

/// Both threads pick from one group, so that they meet.
const ACTIONS: [&[&str]; 7] = [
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
    &[
        "killThread other",
        "modifyMVar_ lock (return . not)",
        "withMVar lock print",
        "mask_ (takeMVar lock `onException` putStrLn \"b\" >>= putMVar lock)",
        "uninterruptibleMask_ (takeMVar lock >>= putMVar lock . not)",
        "readMVar lock >>= print",
    ],
    &[
        "killThread other",
        "forkIO (putMVar pipe True)",
        "mask_ (putMVar pipe False `onException` putStrLn \"b\")",
        "mask_ (takeMVar pipe `onException` putStrLn \"b\") >>= print",
        "mask_ (takeMVar pipe >>= print)",
        "mask_ (atomically (readTVar idle >>= check) >> print True)",
        "ticket",
    ],
];

const FRAMES: [&str; 13] = [
    "race $0 $1 >>= print",
    "withAsync $0 (const $1) >> readMVar lock >>= print",
    "forkIO ($0 `onException` putMVar done True) >>= \\other -> $1 >> killThread other >> readMVar done",
    "forkIO ($0 `finally` print True) >>= \\other -> timeout 1 $1 >> killThread other",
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

/// In each, a reduction would change an answer if it went a little further than it does.
pub const CLOSE_CALLS: [&str; 12] = [
    // After masking there is another handler, which no exception can reach.
    "forkFinally (mask_ (takeMVar lock `onException` putStrLn \"b\")) (const (putMVar done True)) >>= killThread",
    // Once it has masked, it cannot be killed.
    "forkIO (uninterruptibleMask_ (takeMVar pipe) `onException` print True >> return ()) >>= killThread",
    // By the time it can go on, it has surely masked.
    "forkIO (mask_ (atomically (readTVar idle >>= check) >> writeIORef flag True) `onException` yield) >>= \\child -> \
     threadDelay 1 >> ticket >> killThread child >> readIORef flag >>= print",
    // The child may have ended before the throw.
    "forkIO (putMVar pipe True `onException` putMVar done True) >>= \\child -> \
     takeMVar pipe >> killThread child >> takeMVar done",
    // Only the child's handler keeps the other thread from being lost.
    "newEmptyMVar >>= \\gap -> forkIO (takeMVar gap `onException` writeIORef flag True) >> \
     forkIO (putMVar pipe True `onException` putMVar gap ()) >>= \\child -> \
     takeMVar pipe >> readIORef flag >>= print >> killThread child",
    // The child has ended before time passes a thread that spins.
    "forkIO (forever (readTVarIO idle)) >> forkIO (putMVar pipe True `onException` writeIORef flag True) >>= \\child -> \
     takeMVar pipe >> threadDelay 1 >> killThread child >> readIORef flag >>= print",
    // Several threads fill, and the one that waits to do so can be killed.
    "forkIO (putMVar pipe True) >> takeMVar pipe >> putMVar pipe True >> \
     mask_ (forkIO (putMVar pipe False `onException` putStrLn \"b\")) >>= \\child -> \
     forkIO (killThread child) >> takeMVar pipe",
    // Several threads fill, and then a second one takes.
    "forkIO (putMVar pipe True) >> takeMVar pipe >> forkIO (putMVar pipe True) >> readMVar pipe >> \
     forkIO (readTVarIO idle >> takeMVar pipe >> return ()) >> takeMVar pipe",
    // Which child the parent waits for first decides whether it can be killed.
    "replicateM 2 (started yield) >> started (readMVar pipe) >>= \\slow -> started yield >>= \\quick -> \
     uninterruptibleMask_ (forkIOWithUnmask (\\unmask -> takeMVar slow >> unmask (void (takeMVar quick)))) >>= killThread >> \
     putMVar pipe True",
    // The taker can be killed until the MVar is filled.
    "mask_ (forkIO (takeMVar pipe `onException` putStrLn \"b\" >>= print)) >>= \\child -> \
     forkIO (readTVarIO idle >> killThread child) >> putMVar pipe True",
    // The thread that waits for the lock may get it before the flag is read.
    "takeMVar lock >> forkIO (readMVar lock >> writeIORef flag True) >> \
     forkIO (readIORef flag >>= putMVar done) >> forkIO (void ticket) >> \
     ticket >> putMVar lock True >> takeMVar done >>= print",
    // The thread that spins is always the smallest stubborn set.
    "forkIO (forever (ticket >> readTVarIO idle)) >> forkIO (writeIORef flag True) >> readIORef flag >>= print",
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
