using System.CommandLine;
using System.Text.Json.Nodes;
using SpannerVerify.Formats.Files;
using SpannerVerify.Suite;

namespace SpannerVerify.Cli.Commands;

internal sealed class GenerateCommand : GraphCommand
{
    private readonly Option<string> corpus =
        Flags.Path("--corpus", "Test the cases in this folder, and the paper's claims [default: corpus]", "DIR");
    private readonly Option<Rational?> theta = Flags.Fraction("--theta", "With --graph, the loss allowed per failure");
    private readonly Option<Rational?> maxLoss =
        Flags.Fraction("--max-loss", "With --graph, the loss allowed however many fail, in place of --theta");
    private readonly Option<int?> maxFailures =
        Flags.Whole("--max-failures", "With --graph, the most failures to consider [default: all]", 0);
    private readonly Option<string> output = Flags.Path(
        "--output",
        "A folder for a whole project, or a .cs file [default: the source on standard output]",
        "PATH",
        "-o");

    public GenerateCommand()
        : base(
            "generate",
            "Write NUnit and FsCheck tests for a corpus, or to guard a graph file.",
            "--graph network.gml --against intact --theta 1 -o guard",
            graphIsFlag: true)
    {
        AddOptions([corpus, theta, maxLoss, maxFailures, .. SettingOptions, output]);
    }

    public override ExitCode Run(ParseResult args, Session session)
    {
        string? path = args.GetValue(output);
        bool isProject = path is not null && NamesAProject(path);
        string? sourceFile = isProject ? null : SourceFile(path);
        string folder = isProject ? path!
            : sourceFile is null ? "."
            : Path.GetDirectoryName(Path.GetFullPath(sourceFile))!;
        string source = MakeSource(args, session, folder);
        if (isProject)
            TestProject.Write(path!, source);
        else if (path is not null)
            AtomicFile.Write(path, writer => writer.Write(source));
        if (!isProject && sourceFile is null)
        {
            session.Warn("this source names its files from the current folder; "
                + "keep it there, or give its place with -o FILE.cs");
        }

        if (WantsJson(args))
            session.Print(new JsonObject { ["output"] = path, ["source"] = path is null ? source : null });
        else if (path is null)
            session.Print(source.TrimEnd().Split('\n'));
        else
            session.Print([$"Wrote {AtomicFile.Name(path)}.{(isProject ? " Run 'dotnet test' there." : "")}"]);
        return ExitCode.Done;
    }

    /// <summary>The tests' source, which names its files from the given folder.</summary>
    private string MakeSource(ParseResult args, Session session, string folder)
    {
        int claims = new[] { theta, maxLoss }.Count(option => args.GetValue(option) is not null);
        switch (HasGraph(args), claims, args.GetValue(corpus))
        {
            case (false, 0, var cases):
                return TestSource.ForCorpus(new Corpus(cases ?? "corpus"), folder);
            case (true, 1, null) when GraphPath(args) != Source.StandardInput && !HasNodeTable(args):
                var guard = new Guard(GraphPath(args))
                {
                    Reading = ReadFlags.Options(args) with { Line = IsLine(args) },
                    GroupsFile = args.GetValue<string>("--groups"),
                    DemandsFile = args.GetValue<string>("--demands"),
                    Theta = args.GetValue(theta),
                    MaxLoss = args.GetValue(maxLoss),
                    MaxFailures = args.GetValue(maxFailures),
                };
                return TestSource.ForGuard(guard, ReadProblem(args, session), folder);
            default:
                throw new InputException("give either --corpus, or one of --theta and --max-loss "
                    + "and --graph with one file that holds the whole graph");
        }
    }

    /// <summary>The file in which the source ends up, if that is known.</summary>
    private static string? SourceFile(string? path)
    {
        if (path is null)
            return RedirectedSource();
        return AtomicFile.Check(path).IsStream ? null : path;
    }

    /// <summary>The .cs file that the shell has sent standard output to, where the system tells.</summary>
    private static string? RedirectedSource()
    {
        string? file = OperatingSystem.IsLinux() ? new FileInfo("/proc/self/fd/1").LinkTarget : null;
        return file is not null && file.EndsWith(".cs", StringComparison.Ordinal) ? file : null;
    }

    /// <summary>Anything but a .cs file, a pipe or a device does.</summary>
    private static bool NamesAProject(string path)
    {
        if (path is "" or AtomicFile.StandardOutput || path.EndsWith(".cs", StringComparison.OrdinalIgnoreCase))
            return false;
        return !File.Exists(path) || !AtomicFile.Check(path).IsStream;
    }
}
