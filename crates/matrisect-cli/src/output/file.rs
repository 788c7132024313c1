//! An output file, whatever it turns out to be.

use std::fs::{self, File, Metadata};
use std::io::{self, BufWriter, ErrorKind, Write};
use std::path::{Path, PathBuf};

use super::draft::Draft;
use super::system::{self, Identity};
use crate::failure::{Exit, Failure};
use crate::paths;

/// A file that takes its place only on [`commit`](Self::commit), whole. Devices and pipes are
/// written directly, and a reader that has left is not a failure.
pub(crate) struct OutputFile {
    path: PathBuf,
    /// `None` for a device that any number of outputs may share.
    place: Option<Place>,
    writer: BufWriter<Sink>,
}

#[derive(PartialEq)]
enum Place {
    Path(PathBuf),
    Stream(Identity),
}

enum Sink {
    Draft(Draft),
    Stream(Box<dyn Write + Send>),
}

impl OutputFile {
    /// Refuses a path that is one of the command's `inputs` under any name.
    pub(crate) fn create(path: &Path, inputs: &[&Path]) -> Result<Self, Failure> {
        if paths::is_stdin(path) {
            return Err(Failure::new(
                "an output file cannot be `-`: standard output has the result",
            ));
        } else if inputs.iter().any(|input| system::is_same_file(path, input)) {
            return Err(Failure::in_file(path, "is an input, and will not be overwritten"));
        }
        let existing = fs::metadata(path).ok();
        let sink = open(path, existing.as_ref()).map_err(|error| cannot_write(path, &error))?;
        let place = match &sink {
            Sink::Draft(draft) => Some(Place::Path(draft.target().into())),
            Sink::Stream(_) => existing.as_ref().and_then(system::identity).map(Place::Stream),
        };
        Ok(Self { path: path.into(), place, writer: BufWriter::new(sink) })
    }

    /// Whether one of the two would replace or garble the other.
    pub(super) fn collides_with(&self, other: &Self) -> bool {
        self.place.is_some() && self.place == other.place
    }

    /// Puts the file in place, if `written`, the result of writing it, is a success.
    pub(crate) fn commit(mut self, written: io::Result<()>) -> Result<(), Failure> {
        let done = written.and_then(|()| self.writer.flush());
        let done = done.and_then(|()| match self.writer.into_parts().0 {
            Sink::Draft(draft) if crate::control::is_cancelled() && draft.target().exists() => {
                Ok(())
            }
            Sink::Draft(draft) => draft.publish(),
            Sink::Stream(_) => Ok(()),
        });
        done.map_err(|error| cannot_write(&self.path, &error))
    }
}

fn open(path: &Path, existing: Option<&Metadata>) -> io::Result<Sink> {
    let Some(existing) = existing else { return Draft::new(path, None).map(Sink::Draft) };
    Ok(if let Some(stream) = system::special_stream(path, existing)? {
        Sink::Stream(stream)
    } else if !existing.is_file()
        || ["/dev/fd", "/proc/self/fd"].iter().any(|at| path.starts_with(at))
    {
        Sink::Stream(Box::new(File::options().append(true).open(path)?))
    } else if existing.permissions().readonly() {
        return Err(io::Error::other("the file is read-only"));
    } else {
        // Replacing a file needs no right to it, so that right is asked for here.
        File::options().write(true).open(path)?;
        Sink::Draft(Draft::new(path, Some(existing.permissions()))?)
    })
}

fn cannot_write(path: &Path, error: &io::Error) -> Failure {
    let failure = Failure::in_file(path, format_args!("cannot write: {error}"));
    if error.kind() == ErrorKind::TimedOut { failure.with_exit(Exit::Interrupted) } else { failure }
}

impl Write for OutputFile {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.writer.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.writer.flush()
    }
}

impl Write for Sink {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        match self {
            Self::Draft(draft) => draft.file().write(bytes),
            Self::Stream(stream) => match stream.write(bytes) {
                Err(error) if error.kind() == ErrorKind::BrokenPipe => {
                    *stream = Box::new(io::sink());
                    Ok(bytes.len())
                }
                result => result,
            },
        }
    }

    fn flush(&mut self) -> io::Result<()> {
        match self {
            Self::Draft(_) => Ok(()),
            Self::Stream(stream) => stream.flush(),
        }
    }
}
