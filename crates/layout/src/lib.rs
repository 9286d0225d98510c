//! Layout files, storyboards and view dumps as touchtrace view trees.
