//! Runs the `console` blocks of the README and the manual. With `UPDATE_DOCS=1` it rewrites their outputs instead.
//!
//! A page's commands share one scratch folder, in which `certs` is the repository's. A line `…` in an output stands
//! for any number of lines.

use lincert_tests::{program, root};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::{env, fs};

fn pages(folder: &Path) -> Vec<PathBuf> {
    let paths = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let found = paths.flat_map(|path| if path.is_dir() { pages(&path) } else { vec![path] });
    found.filter(|path| path.extension().is_some_and(|extension| extension == "md")).collect()
}

/// Standard output and standard error together, as on a terminal.
fn run(command: &str, folder: &Path) -> String {
    let binaries = Path::new(program("lincert").get_program()).parent().unwrap().to_owned();
    let path = env::join_paths([binaries].into_iter().chain(env::split_paths(&env::var_os("PATH").unwrap()))).unwrap();
    let command = command.replace("cargo run --release --", "lincert");
    let mut shell = Command::new("sh");
    shell.arg("-c").arg(format!("exec 2>&1\n{command}")).current_dir(folder).stdin(Stdio::null());
    String::from_utf8(shell.env("PATH", path).env("NO_COLOR", "1").output().unwrap().stdout).unwrap()
}

fn matches(shown: &[&str], actual: &[&str]) -> bool {
    match shown {
        [] => actual.is_empty(),
        ["…", rest @ ..] => (0..=actual.len()).any(|skipped| matches(rest, &actual[skipped..])),
        [line, rest @ ..] => {
            actual.first().is_some_and(|first| first.trim_end() == *line) && matches(rest, &actual[1..])
        }
    }
}

/// The page with each output that is out of date replaced, and the number of commands in it.
fn refreshed(page: &str) -> (String, usize) {
    let folder = tempfile::tempdir().unwrap();
    std::os::unix::fs::symlink(root().join("certs"), folder.path().join("certs")).unwrap();
    let (mut lines, mut text, mut commands, mut in_console) = (page.lines().peekable(), String::new(), 0, false);
    while let Some(line) = lines.next() {
        in_console = if line.starts_with("```") { line == "```console" } else { in_console };
        let Some(mut command) = line.strip_prefix("$ ").filter(|_| in_console).map(String::from) else {
            text += &format!("{line}\n");
            continue;
        };
        while command.ends_with('\\') || command.matches('\'').count() % 2 == 1 {
            command += &format!("\n{}", lines.next().expect("the command ends"));
        }
        let is_output = |line: &&str| !line.starts_with("$ ") && !line.starts_with("```");
        let shown: Vec<&str> = std::iter::from_fn(|| lines.next_if(is_output)).collect();
        let output = run(&command, folder.path());
        let actual: Vec<&str> = output.lines().collect();
        let gap = shown.iter().rev().take_while(|line| line.is_empty()).count();
        let kept = if matches(&shown[..shown.len() - gap], &actual) { shown } else { actual };
        text +=
            &format!("$ {command}\n{}", kept.iter().map(|line| format!("{}\n", line.trim_end())).collect::<String>());
        commands += 1;
    }
    (text, commands)
}

#[test]
fn the_examples_print_what_the_pages_show() {
    let (mut commands, mut stale) = (0, Vec::new());
    for path in pages(&root().join("docs")).into_iter().chain([root().join("README.md")]).filter(|path| path.exists()) {
        let page = fs::read_to_string(&path).unwrap();
        let (fresh, count) = refreshed(&page);
        commands += count;
        if env::var_os("UPDATE_DOCS").is_some() {
            fs::write(&path, fresh).unwrap();
        } else if let Some((number, (old, new))) =
            (1..).zip(page.lines().zip(fresh.lines())).find(|(_, (old, new))| old != new)
        {
            stale.push(format!("{}:{number}\n  shown:  {old}\n  actual: {new}", path.display()));
        }
    }
    assert!(commands > 0 && stale.is_empty(), "UPDATE_DOCS=1 rewrites these outputs:\n{}", stale.join("\n"));
}
