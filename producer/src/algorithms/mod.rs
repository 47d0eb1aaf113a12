//! Algorithms. They know nothing of files, certificates or printing.
