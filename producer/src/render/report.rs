//! What a verified statement looks like to a person, before an output format is chosen.

use super::math::Math;
use lincert_kernel::element::Element;
use lincert_kernel::matrix::Matrix;
use lincert_kernel::ring::Ring;
use std::borrow::Cow;

/// Words and mathematics on one line. Words may hold users' text, so every format escapes them.
#[derive(Clone, Debug, Default)]
pub(crate) struct Line(pub Vec<Inline>);

#[derive(Clone, Debug)]
pub(crate) enum Inline {
    Words(String),
    Math(Math),
}

impl Line {
    pub(crate) fn words(mut self, words: impl Into<String>) -> Self {
        self.0.push(Inline::Words(words.into()));
        self
    }

    pub(crate) fn math(mut self, math: Math) -> Self {
        self.0.push(Inline::Math(math));
        self
    }
}

/// A line that starts with these words.
pub(crate) fn words(words: impl Into<String>) -> Line {
    Line::default().words(words)
}

/// A line that starts with this formula.
pub(crate) fn math(math: Math) -> Line {
    Line::default().math(math)
}

/// A matrix of the statement, divided by `denominator`. Its entries are turned into text only if they are shown.
#[derive(Clone, Debug)]
pub(crate) struct NamedMatrix<'a> {
    /// An identifier such as `P`, by which the user can ask for it.
    pub name: &'a str,
    pub ring: &'a Ring,
    pub matrix: Cow<'a, Matrix>,
    pub denominator: Option<&'a Element>,
}

#[derive(Clone, Debug)]
pub(crate) enum Block<'a> {
    Line(Line),
    Matrix(NamedMatrix<'a>),
    /// The first row is the heading.
    Table(Vec<Vec<Line>>),
}

#[derive(Clone, Debug)]
pub(crate) struct Report<'a> {
    pub blocks: Vec<Block<'a>>,
    /// The result in a few words, for the verdict line.
    pub headline: Line,
}

impl<'a> Report<'a> {
    pub(crate) fn new(headline: Line) -> Self {
        Self { blocks: Vec::new(), headline }
    }

    pub(crate) fn line(&mut self, line: Line) {
        self.blocks.push(Block::Line(line));
    }

    pub(crate) fn matrix(&mut self, name: &'a str, ring: &'a Ring, matrix: &'a Matrix) {
        self.blocks.push(Block::Matrix(NamedMatrix { name, ring, matrix: Cow::Borrowed(matrix), denominator: None }));
    }
}

impl Report<'_> {
    pub(crate) fn matrices(&self) -> impl Iterator<Item = &NamedMatrix<'_>> {
        self.blocks.iter().filter_map(|block| match block {
            Block::Matrix(matrix) => Some(matrix),
            _ => None,
        })
    }
}
