using System.Runtime.Versioning;

namespace SpannerVerify.Tests;

/// <summary>
/// What stands at an output path survives. Devices and links are the tests' own, never those in /dev.
/// </summary>
[Parallelizable]
[Platform("Linux")]
[SupportedOSPlatform("linux")]
public class OutputPathTests : Scratch
{
    private const string Verify = "verify g.edges --line --theta 9";

    private static readonly Writer[] Writers =
    [
        new("build path --n 4 -o", "out.graphml", "</graphml>"),
        new("convert g.edges --line -o", "out.graphml", "</graphml>"),
        new("design --n 3 --theta 1 -o", "out.graphml", "</graphml>"),
        new("export g.edges --line --failures 1 --loss 1 -o", "out.cnf", "p cnf"),
        new("generate --graph g.edges --line --theta 1 -o", "out.cs", "class TopologyTests"),
        new("loss g.edges --line --report", "out.html", "</html>"),
        new("replay . --junit", "out.xml", "</testsuite>"),
        new($"{Verify} --certificate", "out.json", "spannerverify.certificate"),
        new($"{Verify} --shard 1/1 -o", "out.json", "spannerverify.shard"),
    ];

    private static readonly Writer[] FileWriters =
        [.. Writers, new($"{Verify} --checkpoint", "out.json", "spannerverify.checkpoint")];

    [SetUp]
    public void SaveInputs()
    {
        Save("g.edges", "0 1\n1 2\n2 3\n");
        Save("x.case.json", "{");
    }

    [TestCaseSource(nameof(Writers))]
    public void Fifo_IsWrittenInPlace(Writer writer)
    {
        Shell($"mkfifo {writer.Name}");
        var reader = Task.Run(() => Shell($"timeout 10 cat {writer.Name}"));
        Run(writer.Command, writer.Name);
        Assert.That(reader.Result.Output, Does.Contain(writer.Mark));
        Assert.That(Shell($"test -p {writer.Name}").Code, Is.Zero);
    }

    [TestCaseSource(nameof(Writers))]
    public void Device_NeedsNoExtension_AndStaysADevice(Writer writer)
    {
        MakeDevice("null", minor: 3);
        var run = Run(writer.Command, "null");
        Assert.That(run.Code, Is.AtMost(1), run.Error);
        Assert.That(Shell("test -c null").Code, Is.Zero);
    }

    [TestCaseSource(nameof(FileWriters))]
    public void ExistingFile_KeepsItsModeAndOwner(Writer writer)
    {
        Run(writer.Command, writer.Name);
        string before =
            Shell($"chown 12:34 {writer.Name}; chmod 600 {writer.Name}; stat -c '%a %u %g' {writer.Name}").Output;
        Run(writer.Command, writer.Name);
        Assert.That(Shell($"stat -c '%a %u %g' {writer.Name}").Output, Is.EqualTo(before).And.StartWith("600"));
        Assert.That(File.ReadAllText(PathOf(writer.Name)), Does.Contain(writer.Mark));
    }

    [TestCase($"{Verify} --certificate", "link.edges", "would replace this input")]
    [TestCase($"{Verify} --report out.json --certificate", "./out.json", "would both write")]
    public void Clash_IsRefusedBeforeTheWork(string command, string path, string cause)
    {
        Shell("ln -s g.edges link.edges");
        var run = Shell($"tool {command} {path}");
        Assert.That((run.Code, run.Output), Is.EqualTo((2, "")));
        Assert.That(run.Error, Does.Contain(cause));
        Assert.That(File.ReadAllText(PathOf("g.edges")), Does.StartWith("0 1\n"));
    }

    [Test]
    public void ParentOfALinkedFolder_IsTheRealParent()
    {
        Shell("mkdir -p real/inner && ln -s real/inner link");
        Run("convert g.edges -o", "link/../out.edges");
        Assert.That(
            (File.Exists(PathOf("real/out.edges")), File.Exists(PathOf("out.edges"))), Is.EqualTo((true, false)));
    }

    [TestCaseSource(nameof(FileWriters))]
    public void ReadOnlyFile_IsRefusedBeforeTheWork(Writer writer)
    {
        File.SetUnixFileMode(Save(writer.Name, "old"), UnixFileMode.UserRead);
        var run = Run(writer.Command, writer.Name);
        Assert.That((run.Code, run.Output, File.ReadAllText(PathOf(writer.Name))), Is.EqualTo((2, "", "old")));
        Assert.That(run.Error, Does.Contain("read-only"));
    }

    [TestCaseSource(nameof(FileWriters))]
    public void LinkLoop_IsRefusedBeforeTheWork(Writer writer)
    {
        File.CreateSymbolicLink(PathOf(writer.Name), writer.Name);
        var run = Run(writer.Command, writer.Name);
        Assert.That((run.Code, run.Output), Is.EqualTo((2, "")));
        Assert.That(run.Error, Does.Contain("loop"));
    }

    [Test]
    public void Link_InALinkedFolder_LeadsWhereTheSystemSays()
    {
        Shell("mkdir -p deep/real; ln -s deep/real short; ln -s ../g.edges deep/real/out.edges");
        Assert.That(Run("build path --n 2 -o", "short/out.edges").Code, Is.Zero);
        Assert.That(File.ReadAllText(PathOf("g.edges")), Does.Contain("2 3"));
        Assert.That(File.ReadAllText(PathOf("deep/g.edges")), Is.EqualTo("0 1\n"));
    }

    [Test]
    public void GeneratedProject_WithAReadOnlyFile_IsLeftWhole()
    {
        Run("generate --graph g.edges --line --theta 1 -o", "guard");
        string source = File.ReadAllText(PathOf("guard/Tests.cs"));
        File.SetUnixFileMode(PathOf("guard/lib/QuikGraph.dll"), UnixFileMode.UserRead);
        Assert.That(Run("generate --graph g.edges --line --theta 2 -o", "guard").Error, Does.Contain("read-only"));
        Assert.That(File.ReadAllText(PathOf("guard/Tests.cs")), Is.EqualTo(source));
    }

    [TestCase($"echo old >log; tool {Verify} --certificate stdout >>log")]
    [TestCase($"echo old >log; tool {Verify} --certificate log >>log")]
    [TestCase($"{{ echo old; tool {Verify} --certificate stdout; }} >log")]
    [TestCase($"{{ echo old; tool {Verify} --certificate /proc/self/fd/3 3>&1; }} >log")]
    [TestCase($"{{ echo old; tool {Verify} --certificate stdout; }} | cat >log")]
    public void LogBehindADescriptor_KeepsItsLines_AndGainsTheFileAndTheResult(string script)
    {
        File.CreateSymbolicLink(PathOf("stdout"), "/proc/self/fd/1");
        Shell(script);
        Assert.That(
            File.ReadAllText(PathOf("log")), Does.StartWith("old\n{\n  \"format\"").And.Contain("\n}\nproved: "));
    }

    [TestCaseSource(nameof(Writers))]
    public void Dash_IsStandardOutput_WithTheSummaryOnStandardError(Writer writer)
    {
        var run = Shell($"tool {writer.Command} -");
        Assert.That(Path.Exists(PathOf("-")), Is.False);
        Assert.That(run.Output, Does.Contain(writer.Mark).And.Not.EndWith($"{run.Error.Split('\n')[^2]}\n"));
        Assert.That(run.Error, Does.Match("(?m)^(Wrote|proved|Loss|FAILED)"));
    }

    [TestCase("build path --n 4 -o - --json", "--json")]
    [TestCase($"{Verify} --certificate - --report -", "only one")]
    [TestCase($"{Verify} --checkpoint -", "checkpoint")]
    [TestCase($"{Verify} --save -", "folder")]
    public void Dash_WhereItCannotWork_IsAUsageError(string command, string cause)
    {
        var run = Shell($"tool {command}");
        Assert.That((run.Code, run.Output, Path.Exists(PathOf("-"))), Is.EqualTo((2, "", false)));
        Assert.That(run.Error, Does.Contain(cause));
    }

    [Test]
    public void Checkpoint_InAFifo_IsRefused()
    {
        var run = Shell($"mkfifo pipe; timeout -s KILL 10 dotnet \"$TOOL\" {Verify} --checkpoint pipe");
        Assert.That(run.Code, Is.EqualTo(2));
        Assert.That(run.Error, Does.Contain("ordinary file"));
    }

    [TestCase($"{Verify} --certificate out", "proved: ")]
    [TestCase("verify g.edges --line --theta 0 --certificate out --json", "\"verdict\":\"refuted\"")]
    [TestCase($"{Verify} --checkpoint state", "proved: ")]
    [TestCase("curve g.edges --line --checkpoint state", "The least θ")]
    [TestCase("verify g.edges --line --theta 0 --shard 1/1 --checkpoint state -o out", "holds a counterexample")]
    [TestCase("merge shard --certificate out", "proved: ")]
    [TestCase("replay . --junit out", "0 passed, 1 failed")]
    [TestCase("design --n 3 --theta 1 -o out.graphml", "proved: ")]
    public void FullDisk_KeepsTheVerdictAndTheOldFile(string command, string verdict)
    {
        Run($"{Verify} --shard 1/1 -o", "shard");
        string[] old = [Save("out", "old"), Save("out.graphml", "old")];
        string[] files = Directory.GetFiles(Folder);
        var run = WithNoRoom(command);
        Assert.That(run.Code, Is.EqualTo(2));
        Assert.That(run.Output, Does.Contain(verdict).And.Not.Contain("Wrote"));
        Assert.That(run.Error, Does.Match("warning: .*cannot be written"));
        Assert.That(old.Select(File.ReadAllText), Has.All.EqualTo("old"));
        Assert.That(Directory.GetFiles(Folder), Is.EquivalentTo(files));
    }

    [TestCase("build path --n 4 -o out.graphml")]
    [TestCase("generate --graph g.edges --line --theta 1 -o guard")]
    [TestCase($"{Verify} >log")]
    [TestCase($"{Verify} >&-")]
    [TestCase($"{Verify} <&- >&-")]
    [TestCase("build path --n 4 -o - >&-")]
    public void NowhereToWrite_IsOneError(string command)
    {
        var run = WithNoRoom(command);
        Assert.That(run.Code, Is.EqualTo(2));
        Assert.That(run.Error, Does.Match(@"\Aerror: .*cannot be written.*\n\z"));
    }

    [TestCase($"{Verify} --certificate full", 2, "No space left")]
    [TestCase($"{Verify} --json >full", 2, "No space left")]
    [TestCase("build path --n 4 -o - >full", 2, "No space left")]
    [TestCase("--help >full", 2, "No space left")]
    [TestCase("loss g.edges 2>full", 0, "")]
    public void FullDevice_IsNoCrash(string command, int code, string cause)
    {
        MakeDevice("full", minor: 7);
        var run = Shell($"tool {command}");
        Assert.That(run.Code, Is.EqualTo(code));
        Assert.That(run.Error, Does.Contain(cause));
    }

    private Tool Shell(string script) => Tool.Shell(Folder, script);

    // A size limit fails every write to a file, and needs no privilege. The runtime's own code file must be off to
    // start under it.
    private Tool WithNoRoom(string command) =>
        Shell($"ulimit -c 0 -f 0; DOTNET_EnableWriteXorExecute=0 tool {command}");

    private Tool Run(string command, string output) =>
        Tool.Run(
            [.. command.Split(' ').Select(word => word is "g.edges" or "." ? PathOf(word) : word), PathOf(output)]);

    private void MakeDevice(string name, int minor)
    {
        if (Shell($"mknod {name} c 1 {minor} && : >{name}").Code != 0)
            Assert.Ignore("This user cannot make a device here.");
    }

    /// <summary>A way of writing a file: the command, a name for the file, and something that it then holds.</summary>
    public sealed record Writer(string Command, string Name, string Mark)
    {
        public override string ToString() => Command;
    }
}
