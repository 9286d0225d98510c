//! A model of UIKit's touch dispatch that gives the reason for every decision.
