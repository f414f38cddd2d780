//! Small concurrent programs with loops, futures, lazily stored values and bottoms.
//!
//! A statement picks its variables by position among those in scope, so any list of statements is a
//! well-typed program, and shrinking only has to drop some.

use std::fmt;

use quickcheck::{Arbitrary, Gen};

use super::below;

/// The paper's machine can run one of level `PAPER`, and search it in reasonable time.
pub const PAPER: usize = 0;
/// Adds more threads, output, and variables that are sent between threads.
pub const WIDE: usize = 1;
/// Adds exceptions, masks and transactions.
pub const FULL: usize = 2;
/// Adds async, timeouts, channels, handles, and handlers that act on a deadlock.
pub const LIBRARY: usize = 3;
/// Adds locks, pipes and joins, which are mostly used as such and now and then abused.
pub const IDIOMS: usize = 4;

#[derive(Clone)]
pub struct Concurrent<const LEVEL: usize> {
    is_full: [bool; 2],
    body: Vec<Statement>,
}

#[derive(Clone)]
struct Statement {
    /// Holes: `$m` an MVar, `$b` a Bool, `$t` a thread, `$v` a TVar, `$0` and `$1` the blocks.
    /// `%m`, `%b` and `%t` are new variables, for the statements that follow.
    template: &'static str,
    picks: [usize; 4],
    blocks: Vec<Vec<Statement>>,
}

const SIMPLE: [&[&str]; 5] = [
    &[
        "%b <- takeMVar $m",
        "%b <- takeMVar $m",
        "putMVar $m $b",
        "(\\m -> takeMVar m >> putMVar m $b) $m",
        "(\\m -> takeMVar m >> putMVar m True) $m",
        "%b <- readMVar $m",
        "%b <- tryPutMVar $m $b",
        "%b <- tryTakeMVar $m >>= \\found -> return (case found of { Just b -> b; _ -> False })",
        "%b <- readIORef ref",
        "writeIORef ref $b",
        "writeIORef ref True",
        "writeIORef ref True",
        "if $b then return () else return ()",
        "%m <- newMVar $b",
    ],
    &[
        "putStrLn \"a\"",
        "putStrLn \"b\"",
        "print $b",
        "%m <- readIORef mailbox",
        "writeIORef mailbox $m",
        "(\\m -> takeMVar m >>= putMVar m . not) $m",
        "%b <- atomicModifyIORef ref (\\b -> (not b, b))",
        "%b <- return ($m == $m)",
        "yield",
        "readIORef outer >>= \\inner -> writeIORef inner True",
        "readIORef outer >>= \\inner -> writeIORef inner True",
        "%b <- readIORef outer >>= readIORef",
    ],
    &[
        "killThread $t",
        "killThread $t",
        "throwTo $t Overflow",
        "%t <- myThreadId",
        "throwIO Overflow",
        "modifyMVar_ $m (return . not)",
        "threadDelay 1",
        "%b <- readTVarIO $v",
        "atomically (writeTVar $v $b)",
        "atomically (readTVar $v >>= check)",
        "atomically (readTVar $v >>= writeTVar $v . not)",
        "%b <- atomically ((readTVar $v >>= check >> writeTVar $v False >> return True) `orElse` return False)",
        "atomically ((writeTVar $v True >> check $b >> throwSTM Overflow) `catchSTM` \\Overflow -> readTVar $v >>= check)",
    ],
    &[
        "writeChan channel $b",
        "writeChan channel True",
        "%b <- readChan channel",
        "%b <- fmap (maybe False id) (timeout 1 (takeMVar $m))",
        "%b <- fmap (maybe False id) (timeout 1 (readChan channel))",
        "%b <- fmap (either id id) (race (readMVar $m) (readChan channel))",
        "mask_ (takeMVar m0 >>= \\b -> putStrLn \"c\" >> putMVar m0 b)",
        "mask_ (takeMVar m0 >>= \\b -> hFlush stdout >> putMVar m0 b)",
        "newEmptyMVar >>= takeMVar",
    ],
    &[
        "withMVar lock (const (modifyIORef ref not))",
        "modifyMVar_ lock (return . not)",
        "takeMVar lock >>= putMVar lock . not",
        "takeMVar lock >>= \\b -> print b >> putMVar lock True",
        "readMVar lock >>= print",
        "tryReadMVar lock >>= print",
        "putMVar pipe $b",
        "tryPutMVar pipe True >>= print",
        "putMVar pipe True >> putStrLn \"a\"",
        "takeMVar pipe >>= print",
        "readMVar pipe >>= print",
        "modifyIORef own not",
        "readIORef own >>= print",
        "readIORef own >>= print",
        "putStrLn \"b\"",
        "threadDelay 1",
        "writeIORef ref True",
    ],
];

/// Each goes wrong only if it sees a write, so whether it does tends to depend on the schedule.
const HAZARDS: [&[&str]; 5] = [
    &[
        "readIORef ref >>= \\b -> if b then errorWithoutStackTrace \"\" else return ()",
        "readIORef ref >>= \\b -> if b then newEmptyMVar >>= takeMVar else return ()",
        "let poll = readIORef ref >>= \\b -> if b then poll else return () in poll",
        "(\\m -> let poll = readMVar m >>= \\b -> if b then poll else return () in poll) $m",
        "let poll = readIORef ref >>= \\b -> if b then return () else poll in poll",
    ],
    &["readIORef outer >>= readIORef >>= \\b -> if b then newEmptyMVar >>= takeMVar else return ()"],
    &["atomically (readTVar v0 >>= check . not)"],
    &["withMVar m0 (const (return ()))", "readIORef ref >>= \\b -> when b (throwIO Overflow)"],
    &[
        "readIORef own >>= \\b -> when b (throwIO Overflow)",
        "tryTakeMVar lock >>= maybe (throwIO Overflow) (putMVar lock)",
        "readIORef ref >>= print",
        "return ()",
    ],
];

const NESTED: [&[&str]; 5] = [
    &[
        "if $b then $0 else $1",
        "(\\m -> takeMVar m >>= \\old -> $0 >> putMVar m old) $m",
        "let again = $0 >> readIORef ref >>= \\b -> if b then again else return () in again",
    ],
    &["replicateM_ 2 $0"],
    &[
        "$0 `catch` \\e -> const $1 (e :: SomeException)",
        "$0 `finally` $1",
        "mask_ $0",
        "mask (\\restore -> $0 >> restore $1)",
        "uninterruptibleMask_ $0",
    ],
    &[
        "timeout 1 $0",
        "race_ $0 $1",
        "concurrently_ $0 $1",
        "withAsync $0 (const $1)",
        "withAsync $0 (\\child -> $1 >> wait child)",
        "withMVar $m (const $0)",
        "$0 `catch` \\BlockedIndefinitelyOnMVar -> $1",
    ],
    &[
        "concurrently_ $0 $1",
        "withMVar lock (const $0)",
        "mask_ $0",
        "concurrently_ $0 (throwIO Overflow) `catch` \\Overflow -> $1",
    ],
];

const FORKS: [&[&str]; 5] = [
    &[
        "%b <- future ($0 >> readIORef ref)",
        "%b <- future ($0 >> return $b)",
        "%t <- forkIO $0",
        "%t <- forkIO (let again = $0 >> again in again)",
    ],
    &[
        "replicateM_ 2 (forkIO $0)",
        "%m <- newEmptyMVar >>= \\done -> forkIO ($0 >> putMVar done True) >> return done",
    ],
    &[
        "%t <- mask_ (forkIO $0)",
        "%t <- forkIO $0",
        "%t <- forkFinally $0 (const $1)",
        "newEmptyMVar >>= \\done -> forkIO ($0 `finally` putMVar done ()) >>= killThread >> takeMVar done",
    ],
    &[
        "async $0 >>= link",
        "async $0 >>= waitCatch",
        "async $0 >>= \\child -> $1 >> cancel child",
        "forkIO ((newEmptyMVar >>= takeMVar) `finally` $0)",
        "forkIO ($0 `finally` writeIORef ref True)",
        "newEmptyMVar >>= \\gap -> forkIO (takeMVar gap >> $0) >> forkIO (atomically retry `finally` putMVar gap ())",
    ],
    &[
        "%t <- forkIO $0",
        "forkIO (putMVar pipe True >> $0)",
        "forkIO (takeMVar pipe >> $0)",
        "myThreadId >>= \\me -> forkIO ($0 >> killThread me)",
        "mask_ (forkIO (takeMVar lock >>= putMVar lock >> $0)) >>= killThread",
        "mapConcurrently (\\n -> $0 >> return n) \"xy\" >>= putStrLn",
        "replicateConcurrently_ 2 $0",
        "mapM (`started` return ()) [$0, $1, $0] >>= mapM_ takeMVar",
        "mapM (`started` readIORef ref) [$0, $1] >>= mapM takeMVar >>= print",
        "mapM (`started` return ()) [$0, $1] >>= mapM_ (\\done -> takeMVar done >> readIORef ref >>= print)",
        "forM \"xy\" (\\c -> newEmptyMVar >>= \\done -> forkIO (putMVar done () >> putMVar done () >> print c) >> return done) >>= mapM_ takeMVar",
    ],
];

impl<const LEVEL: usize> Arbitrary for Concurrent<LEVEL> {
    fn arbitrary(generator: &mut Gen) -> Self {
        let forks = 1 + if LEVEL == PAPER || LEVEL >= LIBRARY {
            below(generator, 5) / 4
        } else {
            below(generator, 3)
        };
        let mut body: Vec<Statement> = (0..forks).map(|_| statement(generator, LEVEL, FORKS, 1)).collect();
        body.extend(block(generator, LEVEL, 1));
        body.push(statement(generator, LEVEL, HAZARDS, 0));
        Concurrent { is_full: [true, below(generator, 5) > 0], body }
    }

    fn shrink(&self) -> Box<dyn Iterator<Item = Self>> {
        let is_full = self.is_full;
        Box::new(smaller(&self.body).into_iter().map(move |body| Concurrent { is_full, body }))
    }
}

fn block(generator: &mut Gen, level: usize, depth: usize) -> Vec<Statement> {
    let length = 1 + below(generator, if level == PAPER || level >= LIBRARY { 2 } else { 3 });
    let one = |_| match below(generator, 12) {
        0..3 if depth > 0 => statement(generator, level, NESTED, depth - 1),
        3 if depth > 0 && level > PAPER => statement(generator, level, FORKS, depth - 1),
        4 => statement(generator, level, HAZARDS, 0),
        _ => statement(generator, level, SIMPLE, 0),
    };
    (0..length).map(one).collect()
}

fn statement(generator: &mut Gen, level: usize, templates: [&[&'static str]; 5], depth: usize) -> Statement {
    let odds = if level == IDIOMS { 8 } else { 3 };
    let first = if level >= LIBRARY && below(generator, odds) > 0 { level } else { PAPER };
    let templates = templates[first..=level].concat();
    let template = templates[below(generator, templates.len())];
    // A loop that forks has endlessly many states.
    let depth = if template.contains("again") { 0 } else { depth };
    let blocks = ["$0", "$1"]
        .iter()
        .filter(|hole| template.contains(**hole))
        .map(|_| block(generator, level, depth))
        .collect();
    Statement { template, blocks, picks: [(); 4].map(|()| below(generator, 1 << 16)) }
}

fn smaller(statements: &[Statement]) -> Vec<Vec<Statement>> {
    let mut found = Vec::new();
    for (position, statement) in statements.iter().enumerate() {
        let with =
            |middle: &[Statement]| [&statements[..position], middle, &statements[position + 1..]].concat();
        found.push(with(&[]));
        for (which, block) in statement.blocks.iter().enumerate() {
            for block in smaller(block) {
                let mut changed = statement.clone();
                changed.blocks[which] = block;
                found.push(with(&[changed]));
            }
        }
    }
    found
}

#[derive(Clone)]
struct Scope {
    variables: Vec<(char, String)>,
}

impl Scope {
    fn pick(&self, sort: char, pick: usize) -> String {
        let names: Vec<&String> =
            self.variables.iter().filter(|(own, _)| *own == sort).map(|(_, name)| name).collect();
        // The latest is the likeliest to matter.
        names[if pick.is_multiple_of(3) { names.len() - 1 } else { pick / 3 % names.len() }].clone()
    }

    /// Left unevaluated, and now and then a bottom.
    fn boolean(&self, pick: usize) -> String {
        let variable = self.pick('b', pick / 40);
        match pick % 40 {
            0 => "(errorWithoutStackTrace \"\")".to_owned(),
            1 => "(let x = not x in x)".to_owned(),
            2 => format!("(let spin b = if b then spin b else b in spin {variable})"),
            3..10 => format!("(not {variable})"),
            10..14 => format!("({variable} || {})", self.pick('b', pick / 7)),
            _ => variable,
        }
    }

    fn block(mut self, statements: &[Statement]) -> String {
        format!(
            "(do {{ {}return () }})",
            statements.iter().map(|statement| self.statement(statement) + "; ").collect::<String>()
        )
    }

    fn statement(&mut self, statement: &Statement) -> String {
        let (mut text, mut picks, mut bound) = (String::new(), statement.picks.iter().cycle(), None);
        let mut characters = statement.template.chars();
        while let Some(character) = characters.next() {
            let Some(hole) = "$%".contains(character).then(|| characters.next()).flatten() else {
                text.push(character);
                continue;
            };
            text += &match (character, hole) {
                ('%', _) => bound.insert((hole, format!("{hole}{}", self.variables.len()))).1.clone(),
                (_, '0' | '1') => self.clone().block(&statement.blocks[usize::from(hole == '1')]),
                (_, 'b') => self.boolean(*picks.next().unwrap()),
                _ => self.pick(hole, *picks.next().unwrap()),
            };
        }
        self.variables.extend(bound);
        if text.starts_with("let") { format!("({text})") } else { text }
    }
}

impl<const LEVEL: usize> Concurrent<LEVEL> {
    /// Nor any failure, whose report takes many steps. What is left has few states however they are compared.
    pub fn without_loops(&self) -> Self {
        fn straighten(statements: &[Statement]) -> Vec<Statement> {
            let is_short = |statement: &&Statement| {
                !["again", "poll", "error"].iter().any(|word| statement.template.contains(word))
            };
            let straightened = |statement: &Statement| Statement {
                blocks: statement.blocks.iter().map(|block| straighten(block)).collect(),
                picks: statement.picks.map(|pick| if pick % 40 < 3 { pick + 3 } else { pick }),
                ..*statement
            };
            statements.iter().filter(is_short).map(straightened).collect()
        }
        Concurrent { is_full: self.is_full, body: straighten(&self.body) }
    }

    pub fn text(&self) -> String {
        let mut scope = Scope {
            variables: [('m', "m0"), ('m', "m1"), ('b', "False"), ('b', "True")]
                .map(|(sort, name)| (sort, name.to_owned()))
                .into(),
        };
        let mut text = "import Control.Concurrent\nimport Data.IORef\n".to_owned();
        if LEVEL >= FULL {
            text += "import Control.Exception\nimport Control.Concurrent.STM\n";
        }
        if LEVEL >= LIBRARY {
            text += "import Control.Concurrent.Async\nimport System.IO\nimport System.Timeout\n";
        }
        if LEVEL == IDIOMS {
            text += "started :: IO () -> IO a -> IO (MVar a)\n\
                started work result = newEmptyMVar >>= \\done -> done <$ forkIO (work >> result >>= putMVar done)\n";
        }
        text += "main :: IO Bool\nmain = do\n  ref <- newIORef False\n";
        for (number, is_full) in self.is_full.iter().enumerate() {
            text += &format!(
                "  m{number} <- {}\n",
                if *is_full { "newMVar False" } else { "newEmptyMVar :: IO (MVar Bool)" }
            );
        }
        if LEVEL >= WIDE {
            text += "  mailbox <- newIORef m0\n  outer <- newIORef ref\n";
        }
        if LEVEL >= FULL {
            text += "  v0 <- newTVarIO False\n  v1 <- newTVarIO True\n  t0 <- myThreadId\n";
            scope
                .variables
                .extend([('v', "v0"), ('v', "v1"), ('t', "t0")].map(|(sort, name)| (sort, name.to_owned())));
        }
        if LEVEL >= LIBRARY {
            text += "  channel <- newChan :: IO (Chan Bool)\n";
        }
        if LEVEL == IDIOMS {
            text += "  lock <- newMVar False\n  pipe <- newEmptyMVar :: IO (MVar Bool)\n  own <- newIORef False\n";
        }
        self.body.iter().for_each(|statement| text += &format!("  {}\n", scope.statement(statement)));
        text + &format!("  return {}\n", scope.pick('b', 0))
    }
}

impl<const LEVEL: usize> fmt::Debug for Concurrent<LEVEL> {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(&self.text())
    }
}
