using System.Diagnostics;
using System.Globalization;
using System.Xml.Linq;
using SpannerVerify.Formats.Files;
using SpannerVerify.Suite.Cases;
using SpannerVerify.Suite.Storage;

namespace SpannerVerify.Suite;

/// <summary>A corpus case, computed again.</summary>
public sealed class ReplayedCase
{
    // Null for a case that was replayed by itself.
    private readonly string? corpusFolder;

    private ReplayedCase(string file, string? corpusFolder, string why, string expected, string? actual, TimeSpan time)
    {
        File = file;
        this.corpusFolder = corpusFolder;
        Why = why;
        Expected = expected;
        Actual = actual;
        Time = time;
    }

    /// <summary>The case's file.</summary>
    public string File { get; }

    /// <summary>Why it is in the corpus.</summary>
    public string Why { get; }

    /// <summary>The stored answer.</summary>
    public string Expected { get; }

    /// <summary>The answer now, or the error that took its place. Null when the replay was stopped first.</summary>
    public string? Actual { get; }

    /// <summary>How long it took.</summary>
    public TimeSpan Time { get; }

    /// <summary>Whether the two answers are the same.</summary>
    public bool Passed => Expected == Actual;

    /// <summary>Replays one file. Whatever goes wrong becomes its actual answer.</summary>
    public static ReplayedCase Of(string file, CancellationToken cancellation = default) =>
        Of(file, corpusFolder: null, cancellation);

    /// <summary>Writes results as JUnit XML. A case is named by its path within its corpus.</summary>
    /// <exception cref="InputException">The file cannot be written.</exception>
    public static void WriteJUnit(IReadOnlyList<ReplayedCase> cases, string path)
    {
        string? root = SharedFolder(cases);
        var suite = new XElement(
            "testsuite",
            new XAttribute("name", "corpus"),
            new XAttribute("tests", cases.Count),
            new XAttribute("failures", cases.Count(one => one is { Passed: false, Actual: not null })),
            new XAttribute("skipped", cases.Count(one => one.Actual is null)),
            cases.Select(one => one.ToJUnit(root)));
        AtomicFile.Write(path, new XDocument(suite).Save);
    }

    internal static ReplayedCase Of(string file, string? corpusFolder, CancellationToken cancellation)
    {
        var clock = Stopwatch.StartNew();
        string why = "";
        string expected = "a readable case";
        string? actual;
        try
        {
            using var grace = Budget.Grace(cancellation);
            actual = StoredFile.Read<StoredCase, string?>(file, "case", Replay, grace.Token);
        }
        catch (Exception exception) when (exception is not OutOfMemoryException)
        {
            // A regression may show as any exception, and must not hide the other cases.
            actual = $"error: {exception.Message}";
        }

        bool wasStopped = cancellation.IsCancellationRequested && actual != expected;
        return new ReplayedCase(file, corpusFolder, why, expected, wasStopped ? null : actual, clock.Elapsed);

        string? Replay(StoredCase stored)
        {
            why = stored.Why;
            expected = stored.Expected;
            return cancellation.IsCancellationRequested ? null : stored.Actual(cancellation);
        }
    }

    /// <summary>The deepest folder that holds every corpus and every single case, if any does.</summary>
    private static string? SharedFolder(IReadOnlyList<ReplayedCase> cases)
    {
        string[] folders = [.. cases.Select(one => Path.GetFullPath(one.corpusFolder ?? Path.Combine(one.File, "..")))];
        string? shared = folders.FirstOrDefault();
        while (shared is not null && folders.Any(folder => IsOutside(shared, folder)))
            shared = Path.GetDirectoryName(shared);
        return shared;
    }

    private static bool IsOutside(string root, string folder) =>
        Path.GetRelativePath(root, folder).Split(Path.DirectorySeparatorChar)[0] == "..";

    private XElement ToJUnit(string? root)
    {
        string name = root is null || File.Length == 0 ? File : Path.GetRelativePath(root, File);
        var test = new XElement(
            "testcase",
            new XAttribute("classname", "corpus"),
            new XAttribute("name", XmlText.Legal(name.Replace(Path.DirectorySeparatorChar, '/'))),
            new XAttribute("time", Time.TotalSeconds.ToString("F3", CultureInfo.InvariantCulture)));
        if (Actual is null)
        {
            test.Add(new XElement("skipped"));
        }
        else if (!Passed)
        {
            var message = new XAttribute("message", XmlText.Legal($"expected {Expected}, but got {Actual}"));
            test.Add(new XElement("failure", message, XmlText.Legal(Why)));
        }

        return test;
    }
}
