//! `chf run` beside a live reader, a slow writer, signals and a terminal. Each test waits for what the
//! program says, and never for a time.

use std::io::{Read, Write};
use std::os::unix::process::ExitStatusExt;
use std::process::{Child, Command, ExitStatus, Stdio};

use crate::Folder;

const IMPORTS: &str = "import Control.Concurrent\nimport Control.Exception\nimport Control.Monad\n\
    import System.IO\nimport System.Timeout\n";
const SIGINT: i32 = 2;

struct Live {
    folder: Folder,
    child: Child,
}

impl Live {
    fn start(program: &str) -> Live {
        let folder = Folder::with("a.hs", format!("{IMPORTS}{program}"));
        let mut command = Command::new(env!("CARGO_BIN_EXE_chf"));
        command.args(["run", "a.hs"]).current_dir(folder.0.path());
        let child =
            command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
        Live { folder, child }
    }

    #[track_caller]
    fn says(&mut self, expected: &str) -> &mut Self {
        expect(self.child.stdout.as_mut().unwrap(), expected);
        self
    }

    #[track_caller]
    fn remarks(&mut self, expected: &str) -> &mut Self {
        expect(self.child.stderr.as_mut().unwrap(), expected);
        self
    }

    fn hears(&mut self, text: &str) -> &mut Self {
        self.child.stdin.as_mut().unwrap().write_all(text.as_bytes()).unwrap();
        self
    }

    fn press_ctrl_c(&mut self) -> &mut Self {
        assert_eq!(self.folder.shell(&format!("kill -INT {}", self.child.id())).status, 0);
        self
    }

    /// With standard input still open. Gives the rest of standard output, and fails if there is more on standard error.
    #[track_caller]
    fn ends(&mut self) -> (ExitStatus, String) {
        let (mut output, mut errors) = (String::new(), String::new());
        self.child.stdout.iter_mut().for_each(|pipe| _ = pipe.read_to_string(&mut output).unwrap());
        self.child.stderr.as_mut().unwrap().read_to_string(&mut errors).unwrap();
        assert_eq!(errors, "");
        (self.child.wait().unwrap(), output)
    }

    #[track_caller]
    fn ends_with(&mut self, expected: &str) {
        let (status, output) = self.ends();
        assert_eq!((status.code(), output.as_str()), (Some(0), expected));
    }
}

#[track_caller]
fn expect(pipe: &mut impl Read, expected: &str) {
    let mut bytes = vec![0; expected.len()];
    pipe.read_exact(&mut bytes).unwrap();
    assert_eq!(String::from_utf8_lossy(&bytes), expected);
}

#[test]
fn an_interrupted_read_takes_nothing() {
    let mut live = Live::start(
        "main = replicateM_ 2 (timeout 1000 getLine >>= print >> getChar >>= print) >> getLine >>= putStrLn",
    );
    live.says("Nothing\n").hears("-hal").says("'-'\nNothing\n'h'\n").hears("f\n").ends_with("alf\n");
}

#[test]
fn polling_sees_every_line() {
    let program = "main = timeout 1000 getLine >>= maybe main (\\line -> unless (line == \"quit\") (putStrLn line >> main))";
    Live::start(program).hears("one\n").says("one\n").hears("two\nquit\n").ends_with("two\n");
}

#[test]
fn a_masked_reader_behind_another_can_be_killed() {
    let program = "main = do\n  forkIO (getLine >>= putStrLn)\n  second <- mask_ (forkIO (getLine >>= putStrLn))\n  \
        threadDelay 1000\n  killThread second\n  putStrLn \"killed\"";
    Live::start(program).ends_with("killed\n");
}

#[test]
fn a_prompt_from_interact_appears_before_the_read() {
    let program = "main = hSetBuffering stdout NoBuffering >> interact (\\s -> \"> \" ++ concatMap (\\l -> reverse l ++ \"\\n> \") (lines s))";
    let mut live = Live::start(program);
    live.says("> ").hears("abc\n").says("cba\n> ").child.stdin.take();
    live.ends_with("");
}

#[test]
fn readiness_is_told_without_waiting() {
    let program = "main = do\n  mapM_ (>>= print) [hReady stdin, uninterruptibleMask_ (hWaitForInput stdin 1)]\n  \
        mapM_ (>>= print) [hWaitForInput stdin 1000000, hReady stdin]\n  getChar >>= print";
    Live::start(program).says("False\nFalse\n").hears("x").ends_with("True\nTrue\n'x'\n");
}

#[test]
fn closing_standard_output_lets_the_reader_see_its_end() {
    let mut live = Live::start("main = putStr \"all\" >> hClose stdout >> getLine >>= hPutStr stderr");
    assert_eq!(std::io::read_to_string(live.child.stdout.take().unwrap()).unwrap(), "all");
    live.hears("still here\n").remarks("still here").ends_with("");
}

#[test]
fn ctrl_c_is_an_exception_in_main() {
    let program = "main = ((putStrLn \"working\" >> threadDelay 600000000) `finally` putStrLn \"cleanup\") `catch` \\UserInterrupt -> putStrLn \"caught\"";
    Live::start(program).says("working\n").press_ctrl_c().ends_with("cleanup\ncaught\n");
}

#[test]
fn ctrl_c_loses_nothing_that_was_written() {
    let work = "\\h -> hPutStrLn h \"log line\" >> hPutStr stderr \"!\" >> putStrLn \"buffered\" >> print (length [1 ..])";
    for opening in ["withFile \"log\" WriteMode $", "openFile \"log\" WriteMode >>="] {
        let mut live = Live::start(&format!("main = {opening} {work}"));
        let (status, output) = live.remarks("!").press_ctrl_c().ends();
        assert_eq!((status.signal(), output.as_str()), (Some(SIGINT), "buffered\n"));
        assert_eq!(live.folder.read("log"), "log line\n");
    }
}

#[test]
fn ctrl_c_waits_for_a_mask_and_the_second_ends_the_run() {
    let program = "main = (uninterruptibleMask_ (putStrLn \"masked\" >> getLine >>= putStrLn) >> forever (threadDelay 1000))\n  \
        `catch` \\UserInterrupt -> putStrLn \"caught\" >> forever (threadDelay 1000)";
    let mut live = Live::start(program);
    live.says("masked\n").press_ctrl_c().hears("line\n").says("line\ncaught\n").press_ctrl_c();
    assert_eq!(live.ends().0.signal(), Some(SIGINT));
}

#[test]
fn a_closed_pipe_runs_finalisers_and_ends_quietly() {
    for printing in ["mapM_ print [1 ..]", "(forkIO (mapM_ print [1 ..]) >> forever (threadDelay 1000))"] {
        let mut live = Live::start(&format!("main = {printing} `finally` writeFile \"log\" \"cleaned\""));
        live.says("1\n").child.stdout.take();
        live.ends_with("");
        assert_eq!(live.folder.read("log"), "cleaned");
    }
}

#[test]
fn a_terminal_gives_single_keys_and_is_left_as_it_was() {
    let program = "import System.IO\nmain = do\n  hSetBuffering stdin NoBuffering\n  hSetEcho stdin False\n  \
        mapM ($ stdin) [hIsTerminalDevice, hGetEcho] >>= print\n  getChar >>= print";
    let folder = Folder::with("a.hs", program);
    let mut shell = Command::new("sh");
    let script =
        "stty echo; before=$(stty -g); \"$0\" run a.hs; [ \"$before\" = \"$(stty -g)\" ] && echo restored";
    shell.args(["-c", script, env!("CARGO_BIN_EXE_chf")]).current_dir(folder.0.path());
    let mut terminal = rexpect::session::spawn_command(shell, Some(60_000)).unwrap();
    terminal.exp_string("[True,False]").unwrap();
    terminal.send("k").unwrap();
    terminal.flush().unwrap();
    assert_eq!(terminal.exp_string("restored").unwrap().trim(), "'k'");
}

#[test]
fn files_that_nothing_can_reach_are_closed() {
    let program = "import Control.Exception\nmain = mapM_ (\\_ -> readFile \"a.hs\" >>= evaluate . head) [1 .. 2000] >> putStr \"done\"";
    Folder::with("a.hs", program).shell("ulimit -n 64; chf run a.hs").prints("done");
}

#[test]
fn a_line_without_end_reaches_the_limit_on_memory() {
    let folder = Folder::with("a.hs", "main = getLine >>= putStrLn");
    folder.shell("chf run a.hs --max-memory 64M < /dev/zero").fails(3, "--max-memory");
}
