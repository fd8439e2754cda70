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

    private ReplayedCase(string file, string? corpusFolder) => (File, this.corpusFolder) = (file, corpusFolder);

    /// <summary>The case's file.</summary>
    public string File { get; }

    /// <summary>Why it is in the corpus.</summary>
    public string Why { get; private set; } = "";

    /// <summary>The stored answer.</summary>
    public string Expected { get; private set; } = "a readable case";

    /// <summary>The answer now, or the error that took its place. Null when the replay was stopped first.</summary>
    public string? Actual { get; private set; }

    /// <summary>How long it took.</summary>
    public TimeSpan Time { get; private set; }

    /// <summary>Whether the two answers are the same.</summary>
    public bool Passed => Expected == Actual;

    /// <summary>Replays one file. Whatever goes wrong becomes its actual answer.</summary>
    public static ReplayedCase Of(string file, CancellationToken cancellation = default) =>
        Of(file, corpus: null, error => error.ForCode, cancellation);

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

    /// <summary>As the other <c>Of</c>, for a case of a corpus, with a choice of how an error is worded.</summary>
    internal static ReplayedCase Of(string file, string? corpus, Func<Phrase, string> word, CancellationToken stop)
    {
        var clock = Stopwatch.StartNew();
        var replayed = new ReplayedCase(file, corpus);
        try
        {
            using var grace = Budget.Grace(stop);
            replayed.Actual = StoredFile.Read<StoredCase, string?>(file, "case", Replay, grace.Token);
        }
        catch (Exception exception) when (exception is not OutOfMemoryException)
        {
            // A regression may show as any exception, and must not hide the other cases.
            replayed.Actual = $"error: {(exception is InputException input ? word(input.Text) : exception.Message)}";
        }

        if (stop.IsCancellationRequested && !replayed.Passed)
            replayed.Actual = null;
        replayed.Time = clock.Elapsed;
        return replayed;

        string? Replay(StoredCase stored)
        {
            (replayed.Why, replayed.Expected) = (stored.Why, stored.Expected);
            return stop.IsCancellationRequested ? null : stored.Actual(stop);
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
