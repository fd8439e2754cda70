namespace SpannerVerify.Tests;

/// <summary>A base for tests that read a graph from a text and compare its description.</summary>
public abstract class ReaderScratch : Scratch
{
    protected string Read(string name, string text, ReadOptions options = null) =>
        GraphFileTests.Describe(GraphFile.Read(Save(name, text), options));
}
