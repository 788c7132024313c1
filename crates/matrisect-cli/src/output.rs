//! Writing results, with no panic on a closed pipe or a full disk and no file half written.

use std::fmt::Display;
use std::fs::{self, File};
use std::io::{self, BufWriter, ErrorKind, Seek, Write};
use std::path::{Path, PathBuf};
use std::sync::OnceLock;

use same_file::Handle;
use tempfile::{SpooledTempFile, TempPath};

use crate::failure::{Exit, Failure};
use crate::{control, input};

/// An output is held in memory up to this size, and beyond it in a temporary file that has no name.
const MOST_HELD_BYTES: usize = 1 << 24;
/// The longest chain of symbolic links that is followed, as in Linux.
const MOST_LINKS: usize = 40;

/// An output that reaches its place only on [`commit`](Self::commit), whole. Until then it has no name,
/// so no end of the process leaves anything behind.
pub(crate) struct OutputFile {
    path: PathBuf,
    place: Place,
    pub(crate) bytes: BufWriter<SpooledTempFile>,
}

#[derive(PartialEq)]
enum Place {
    /// A regular file, with every link followed. It need not exist.
    File(PathBuf),
    /// Standard output. Opened anew, it would have two places to write at.
    Stdout,
    /// A device, a pipe or an open descriptor.
    Stream,
}

impl OutputFile {
    /// Refuses a path that cannot be written, or is one of the command's `inputs` under any name.
    pub(crate) fn create(path: &Path, inputs: &[&Path]) -> Result<Self, Failure> {
        let own = handle(path);
        let of_input =
            |input| if input::is_stdin(input) { Handle::stdin().ok() } else { handle(input) };
        if input::is_stdin(path) {
            return Err(Failure::new(
                "an output file cannot be `-`: standard output has the result",
            ));
        } else if own.is_some() && inputs.iter().any(|input| of_input(input) == own) {
            return Err(Failure::in_file(path, "is an input, and will not be overwritten"));
        }
        let is_stream = fs::metadata(path).is_ok_and(|file| !file.is_file() && !file.is_dir())
            || ["/dev/stderr", "/dev/fd", "/proc/self/fd"]
                .iter()
                .any(|folder| path.starts_with(folder));
        let place =
            if path == Path::new("/dev/stdout") || own.is_some() && own == Handle::stdout().ok() {
                Place::Stdout
            } else if is_stream {
                Place::Stream
            } else {
                Place::File(writable(path).map_err(|error| cannot_write(path, &error))?)
            };
        let bytes = BufWriter::new(tempfile::spooled_tempfile(MOST_HELD_BYTES));
        Ok(Self { path: path.into(), place, bytes })
    }

    /// Puts the file in place, if `written`, the result of writing it, is a success.
    pub(crate) fn commit(self, written: io::Result<()>) -> Result<(), Failure> {
        commit_all(vec![(self, written)])
    }

    /// Sends the bytes to a stream, or copies them into a draft beside their file.
    fn stage(self) -> io::Result<Option<(TempPath, PathBuf)>> {
        let mut bytes = self.bytes.into_inner()?;
        bytes.rewind()?;
        let sent = match self.place {
            Place::File(target) => {
                let mut draft = draft_beside(&target)?;
                if let Ok(old) = fs::metadata(&target) {
                    draft.as_file().set_permissions(old.permissions())?;
                }
                io::copy(&mut bytes, draft.as_file_mut())?;
                draft.as_file().sync_all()?;
                return Ok(Some((draft.into_temp_path(), target)));
            }
            Place::Stdout => io::copy(&mut bytes, &mut io::stdout()),
            Place::Stream => {
                // Opening a named pipe waits for its reader.
                let open = move || File::options().append(true).open(self.path);
                let unread = "nothing read from the pipe before the stop";
                let pipe = control::unless_stopped(open, &OnceLock::new())?;
                io::copy(&mut bytes, &mut pipe.ok_or(io::Error::new(ErrorKind::TimedOut, unread))??)
            }
        };
        match sent {
            Err(error) if error.kind() != ErrorKind::BrokenPipe => Err(error),
            _ => Ok(None),
        }
    }
}

/// Which regular file `path` is. Opening anything else could block.
fn handle(path: &Path) -> Option<Handle> {
    path.is_file().then(|| Handle::from_path(path).ok())?
}

/// The file that `path` leads to, once it is known that it can be made or replaced.
fn writable(path: &Path) -> io::Result<PathBuf> {
    if path.is_dir() || path.to_string_lossy().ends_with(std::path::is_separator) {
        return Err(ErrorKind::IsADirectory.into());
    } else if path.is_file()
        && File::options().write(true).open(path)?.metadata()?.permissions().readonly()
    {
        // Replacing a file needs no right to it, so that right was asked for by opening it.
        return Err(io::Error::other("the file is read-only"));
    }
    let mut path = std::path::absolute(path)?;
    for _ in 0..MOST_LINKS {
        let (folder, name) = path.parent().zip(path.file_name()).ok_or(ErrorKind::NotFound)?;
        let target = fs::canonicalize(folder)?.join(name);
        match fs::read_link(&target) {
            Ok(next) => path = target.with_file_name(next),
            Err(_) => return draft_beside(&target).map(|_| target),
        }
    }
    Err(io::Error::other("the symbolic links form a loop"))
}

/// A file in the folder of `target`, with the permissions of any new file. Dropping it removes it.
fn draft_beside(target: &Path) -> io::Result<tempfile::NamedTempFile> {
    let folder = target.parent().unwrap_or(target);
    let draft =
        tempfile::Builder::new().prefix(".matrisect").make_in(folder, |at| File::create_new(at));
    // The kind alone keeps the draft's name out of the message.
    draft.map_err(|error| error.kind().into())
}

fn cannot_write(path: &Path, error: &io::Error) -> Failure {
    let exit = if error.kind() == ErrorKind::TimedOut { Exit::Interrupted } else { Exit::BadInput };
    Failure { exit, ..Failure::in_file(path, format_args!("cannot write: {error}")) }
}

/// Opens the outputs that were asked for. No two may be one file, and none one of the `inputs`.
pub(crate) fn create_all<const N: usize>(
    paths: [Option<&Path>; N],
    inputs: &[&Path],
) -> Result<[Option<OutputFile>; N], Failure> {
    let mut files = [const { None::<OutputFile> }; N];
    for (index, path) in paths.into_iter().enumerate() {
        let Some(path) = path else { continue };
        let file = OutputFile::create(path, inputs)?;
        if matches!(file.place, Place::File(_))
            && files.iter().flatten().any(|earlier| earlier.place == file.place)
        {
            return Err(Failure::in_file(path, "is named for two outputs"));
        }
        files[index] = Some(file);
    }
    Ok(files)
}

/// Puts the files in place if all of them could be written. After Ctrl-C none replaces another.
fn commit_all(mut files: Vec<(OutputFile, io::Result<()>)>) -> Result<(), Failure> {
    // No draft is to lie about while a pipe waits, and an unread pipe is no reason to lose the files.
    files.sort_by_key(|(file, _)| matches!(file.place, Place::File(_)));
    let (mut drafts, mut unread) = (Vec::new(), Ok(()));
    for (file, written) in files {
        let path = file.path.clone();
        match written.and_then(|()| file.stage()) {
            Ok(draft) => drafts.extend(draft.map(|draft| (path, draft))),
            Err(error) if error.kind() == ErrorKind::TimedOut => {
                unread = Err(cannot_write(&path, &error))
            }
            Err(error) => return Err(cannot_write(&path, &error)),
        }
    }
    for (path, (draft, target)) in drafts {
        if control::is_cancelled() && target.exists() {
            note(format_args!("{} is left as it was", path.display()));
        } else {
            draft.persist(target).map_err(|error| cannot_write(&path, &error.error))?;
        }
    }
    unread
}

/// Commits the files, each with the result of writing it, and prints the result whatever became of them.
pub(crate) fn deliver(
    files: Vec<(OutputFile, io::Result<()>)>,
    write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> Result<(), Failure> {
    let committed = commit_all(files);
    print(write).and(committed)
}

/// Writes to standard output. A reader that has left, as `head` does, is not a failure.
pub(crate) fn print(write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<(), Failure> {
    let mut out = BufWriter::with_capacity(1 << 16, io::stdout().lock());
    match write(&mut out).and_then(|()| out.flush()) {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            Err(Failure::new(format_args!("cannot write to standard output: {error}")))
        }
        _ => Ok(()),
    }
}

/// Writes a line to standard error. If that fails there is nowhere left to say so.
pub(crate) fn note(message: impl Display) {
    let _ = writeln!(io::stderr(), "{message}");
}
