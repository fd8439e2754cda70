// ExactAttack.cs refers to Incumbents by this name.
global using Board = SpannerVerify.Adversary.Incumbents;
