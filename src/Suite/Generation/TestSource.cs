using SpannerVerify.Formats;
using SpannerVerify.Suite.Generation;
using SpannerVerify.Suite.Storage;

namespace SpannerVerify.Suite;

/// <summary>
/// NUnit and FsCheck source, as plain text. Users' text appears only in escaped string literals and, reduced to ASCII
/// letters and digits, in test names. The tests find their files by paths relative to the folder that the source is in.
/// </summary>
public static class TestSource
{
    // Parts of the generated lines that are too long to stand whole in the templates below.
    private const string MovedMessage =
        "$\"{relative} is named from {compiledAt}, which has moved or changed; build again\"";

    private const string Banner = "Written by 'spannerverify generate'. Run that again instead of editing this.";
    private const string LocateComment =
        "A path counts from this source and from nowhere else, so that no other file can stand in for a missing one.";

    private const string MovedComment =
        "The checkout may have moved since the build, "
        + "so this source above the binaries comes before the compiler's path.";

    private const string BinariesFolder = "new DirectoryInfo(AppContext.BaseDirectory)";

    /// <summary>One named test for each case of a corpus, and one property for each of the paper's claims.</summary>
    /// <exception cref="InputException">The corpus has no cases.</exception>
    public static string ForCorpus(Corpus corpus, string sourceFolder)
    {
        HashSet<string> names = [];
        return Fixture("CorpusTests",
        [
            .. corpus.Files.Select(file => $"""
                    [Test]
                    public void {Identifier("Case", CaseName(file), names)}() => Replay({Relative(sourceFolder, file)});
                """),
            .. PaperClaims.All.Select(claim => $"""
                    [Test]
                    public void {Identifier("Claim", claim.Id, names)}() => Holds({Literal(claim.Id)});
                """),
            """
                private static void Replay(string file)
                {
                    var replayed = ReplayedCase.Of(Locate(file));
                    Assert.That(replayed.Actual, Is.EqualTo(replayed.Expected), replayed.Why);
                }

                private static void Holds(string id) => ForAllSeeds(2, seed =>
                {
                    var result = PaperClaims.Named(id).Run(new ClaimOptions { Seed = (ulong)seed, Samples = 100 });
                    Assert.That(result.Counterexample?.Text, Is.Null);
                    Assert.That(result.Checks[0].Cases, Is.Positive);
                });
            """,
        ]);
    }

    /// <summary>
    /// Tests that a graph file, as it is when they run, is θ-reliable with the settings of a problem.
    /// </summary>
    /// <param name="graphFile">The file that the tests read.</param>
    /// <param name="line">Whether its ids are positions on a line.</param>
    /// <param name="problem">Gives the settings.</param>
    /// <param name="theta">The loss allowed per failure.</param>
    /// <param name="maxFailures">The end of the range; by default all the units.</param>
    /// <param name="sourceFolder">Where the source will be.</param>
    public static string ForGraph(
        string graphFile, bool line, Problem problem, Rational theta, int? maxFailures, string sourceFolder) =>
        ForGraph(graphFile, new ReadOptions { Line = line }, problem, theta, maxFailures, sourceFolder);

    /// <summary>
    /// As the other <c>ForGraph</c>, for a file that needs options to be read. It must hold the whole graph.
    /// </summary>
    /// <exception cref="InputException">The options name a separate table of nodes.</exception>
    public static string ForGraph(
        string graphFile, ReadOptions reading, Problem problem, Rational theta, int? maxFailures, string sourceFolder)
    {
        var guard = new Guard(graphFile) { Reading = reading, Theta = theta, MaxFailures = maxFailures };
        return ForGuard(guard, problem, sourceFolder);
    }

    /// <summary>Tests that a guard's files, as they are when the tests run, meet its claim.</summary>
    /// <param name="guard">The claim and the files.</param>
    /// <param name="problem">Gives the settings.</param>
    /// <param name="sourceFolder">Where the source will be.</param>
    /// <exception cref="InputException">
    /// The guard has no claim or two, has a file that the problem does not use, or has a separate table of nodes.
    /// </exception>
    public static string ForGuard(Guard guard, Problem problem, string sourceFolder) =>
        Fixture("TopologyTests", [GuardSource.Of(guard, problem, sourceFolder)]);

    internal static string Relative(string folder, string file) =>
        Literal(Path.GetRelativePath(folder, file).Replace(Path.DirectorySeparatorChar, '/'));

    internal static string Literal(string text) => $"\"{string.Concat(text.Select(Escaped))}\"";

    private static string Escaped(char c) =>
        c is >= ' ' and <= '~' and not ('"' or '\\') ? $"{c}" : $"\\u{(int)c:x4}";

    private static string CaseName(string file) =>
        Path.GetFileName(file).Replace(".case.json", "", StringComparison.Ordinal);

    private static string Identifier(string prefix, string text, HashSet<string> taken)
    {
        var safe = text.Take(100).Select(c => char.IsAsciiLetterOrDigit(c) ? c : '_');
        string name = $"{prefix}_{string.Concat(safe)}";
        while (!taken.Add(name))
            name += "_";
        return name;
    }

    private static string Fixture(string name, string[] members)
    {
        string body = string.Join("\n\n", members).ReplaceLineEndings("\n");
        return Frame(name, body, stamp: StoredFile.HashText(body)[..16]);
    }

    private static string Frame(string name, string body, string stamp) => $$"""
        // <auto-generated>{{Banner}}</auto-generated>
        using System;
        using System.IO;
        using System.Linq;
        using System.Runtime.CompilerServices;
        using FsCheck;
        using FsCheck.Fluent;
        using NUnit.Framework;
        using SpannerVerify.Checker;
        using SpannerVerify.Constructions;
        using SpannerVerify.Formats;
        using SpannerVerify.Suite;

        namespace SpannerVerify.Generated;

        [Parallelizable(ParallelScope.All)]
        public class {{name}}
        {
        {{body}}

            private static void ForAllSeeds(int cases, Action<int> assertion) => Check.One(
                Config.QuickThrowOnFailure.WithMaxTest(cases).WithReplay(1, 3).WithQuietOnSuccess(true),
                Prop.ForAll(Gen.Choose(0, int.MaxValue - 1).ToArbitrary(), assertion));

            // {{LocateComment}}
            private static string Locate(string relative, [CallerFilePath] string compiledAt = "")
            {
                // {{MovedComment}}
                string name = Path.GetFileName(compiledAt.Replace('\\', '/'));
                for (var folder = {{BinariesFolder}}; folder is not null; folder = folder.Parent)
                {
                    if (IsThisSource(Path.Combine(folder.FullName, name)))
                        return Path.GetFullPath(relative, folder.FullName);
                }

                if (!IsThisSource(compiledAt))
                    throw new FileNotFoundException({{MovedMessage}});
                return Path.GetFullPath(Path.Combine(compiledAt, "..", relative));
            }

            // The stamp is a hash of the tests above, so another source of the same name lacks it.
            private static bool IsThisSource(string file) =>
                File.Exists(file) && File.ReadAllText(file).Contains("stamp {{stamp}}", StringComparison.Ordinal);
        }

        """.ReplaceLineEndings("\n");
}
