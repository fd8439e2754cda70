using SpannerVerify.Formats.Files;

namespace SpannerVerify.Tests;

/// <summary>Ctrl-C comes beforehand, or once a pipe is known to be open. The pipes are the tests' own.</summary>
[Platform("Linux")]
public class InterruptTests : Scratch
{
    private static readonly CancellationToken Pressed = new(canceled: true);

    // Only a failing test waits this long.
    private static readonly TimeSpan Hang = TimeSpan.FromSeconds(30);

    [SetUp]
    public void SaveInputs()
    {
        Save("g.edges", "0 1\n1 2\n2 3\n");
        Tool.Shell(Folder, "mkfifo pipe");
    }

    [Test]
    public async Task Read_OfAStalledPipe_EndsWithItsToken()
    {
        using var stop = new CancellationTokenSource();
        var reading = Task.Run(() => GraphFile.Read(PathOf("pipe"), new ReadOptions { Cancellation = stop.Token }));
        using var writer = new FileStream(PathOf("pipe"), FileMode.Open, FileAccess.Write, FileShare.ReadWrite);
        await stop.CancelAsync();
        Assert.That(() => reading.WaitAsync(Hang), Throws.InstanceOf<OperationCanceledException>());
    }

    [Test]
    public void Read_CancelledMidway_ReadsNoFurther()
    {
        using var stop = new CancellationTokenSource();
        string path = Save("long.edges", string.Concat(Enumerable.Repeat("0 1\n", 100_000)));
        var source = Source.Read(path, new ReadOptions { Cancellation = stop.Token }, opened => opened);
        using var lines = source.Open();
        lines.ReadLine();
        stop.Cancel();
        Assert.That(lines.ReadToEnd, Throws.InstanceOf<OperationCanceledException>());
    }

    [TestCase("curve pipe")]
    [TestCase("curve g.edges --demands pipe")]
    [TestCase("recheck pipe")]
    [TestCase("merge pipe")]
    public async Task Command_OnAStalledPipe_EndsWithoutAResult(string command)
    {
        var run = await Task.Run(() => Interrupted(command)).WaitAsync(Hang);
        Assert.That((run.Code, run.Output), Is.EqualTo((3, "")));
    }

    [TestCase("attack g.edges", 0)]
    [TestCase("rank g.edges", 3)]
    public void Command_WithNoTimeForTheStake_HasAResult(string command, int code)
    {
        var run = Interrupted($"{command} --measure pairs --within 2 --json");
        Assert.That((run.Code, run["pairsAtStake"]), Is.EqualTo((code, "null")));
        Assert.That(run.Error, Does.Contain("no time to count what is at stake"));
    }

    [Test]
    public void Write_CancelledMidway_LeavesTheOldFile()
    {
        using var stop = new CancellationTokenSource();
        string path = Save("out.cnf", "old");
        Assert.That(() => AtomicFile.Write(path, Write, stop.Token), Throws.InstanceOf<OperationCanceledException>());
        Assert.That(File.ReadAllText(path), Is.EqualTo("old"));
        Assert.That(Directory.GetFiles(Folder, "*.tmp"), Is.Empty);

        void Write(TextWriter writer)
        {
            writer.Write("new");
            stop.Cancel();
        }
    }

    private Tool Interrupted(string command) =>
        Tool.Run([.. command.Split(' ').Select(word => Path.Exists(PathOf(word)) ? PathOf(word) : word)], Pressed);
}
