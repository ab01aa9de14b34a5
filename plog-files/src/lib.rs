//! Graph file readers and writers for PLOG programs.
