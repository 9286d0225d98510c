//! The terminal interface of touchtrace: inspector, diff browser and live recording view.
