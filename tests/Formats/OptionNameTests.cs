using System.Reflection;
using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;
using Mono.Cecil;

namespace SpannerVerify.Tests;

/// <summary>A message names an option as its reader gives it: as a member in C#, and as a flag in the tool.</summary>
public class OptionNameTests : Scratch
{
    private static Phrase[] Options =>
        [.. typeof(OptionName).GetFields().Select(option => (Phrase)option.GetValue(null))];

    [Test]
    public void NoLibraryFile_NamesAFlag()
    {
        // In a string or a comment. The one flag that may stand there is setpriv's.
        var flag = new Regex(@"(""|//).*(?<![\w-])--(?!pdeathsig)[a-z{]");
        var found = from file in Dependencies.Files
                    where file.Folder.Split('/')[0] != "Cli" && Path.GetFileName(file.Path) != "OptionName.cs"
                    from match in flag.Matches(file.Text)
                    select $"{file.Path}: {match.Value}";
        Assert.That(found, Is.Empty, "Name an option through OptionName.");
    }

    [Test]
    public void NoPhrase_IsPutIntoAString()
    {
        var found = Dependencies.Types.Select(type => type.Project).Distinct().SelectMany(PutIntoStrings);
        Assert.That(found, Is.Empty, "Start each part of a sum with $, and join phrases with + inside a ?:.");

        static string[] PutIntoStrings(string project)
        {
            string path = Path.Combine(AppContext.BaseDirectory, Dependencies.AssemblyOf(project) + ".dll");
            using var module = ModuleDefinition.ReadModule(path);
            return
            [
                .. from method in module.GetTypes().SelectMany(type => type.Methods).Where(method => method.HasBody)
                   from call in method.Body.Instructions.Select(step => step.Operand).OfType<GenericInstanceMethod>()
                   where call.DeclaringType.Name is nameof(DefaultInterpolatedStringHandler) or nameof(String)
                   where call.GenericArguments.Any(type => type.Name == nameof(Phrase))
                   select method.FullName,
            ];
        }
    }

    [Test]
    public void EveryOption_IsAFlagOfTheTool()
    {
        string help = Tool.Run("build", "--help").Output + Tool.Run("design", "--help").Output
            + Tool.Run("verify", "--help").Output;
        string[] flags = [.. Regex.Matches(help, @"(?m)^  (?:-o, )?(--[a-z-]+)").Select(flag => flag.Groups[1].Value)];
        Assert.That(Options.Select(option => option.ForCommandLine).Except(flags), Is.Empty);
    }

    [Test]
    public void EveryOption_IsAPublicMember()
    {
        var members = from project in Dependencies.Types.Select(type => type.Project).Distinct()
                      from type in Assembly.Load(Dependencies.AssemblyOf(project)).ExportedTypes
                      from member in type.GetMembers()
                      select $"{type.Name}.{member.Name}";
        Assert.That(Options.Select(option => option.ForCode).Except(members), Is.Empty);
    }

    // The status is the user's own text, and must stay as it is in both wordings.
    [TestCase("--where")]
    [TestCase("ReadOptions.Where")]
    public void ADoubt_NamesTheOptionForItsReader(string status)
    {
        string file = Save("g.csv", $"source,target,status\na,b,{status}\nb,c,active\n");
        var network = GraphFile.Read(file);
        Assert.That(
            () => new Problem(network),
            Throws.TypeOf<InputException>().With.Message.EqualTo(Message("ReadOptions.Where =")));
        Assert.That(Tool.Run("loss", file).Error.TrimEnd(), Is.EqualTo($"error: {Message("--where")}"));

        string Message(string option) =>
            $"{file}, line 2: it is not known whether a link with the status '{status}' is in service; "
            + $"list the values to keep with {option} status=VALUE,…, or keep every link with {option} all";
    }

    [Test]
    public void AWarningFromATableOfNodes_NamesTheOptionForItsReader()
    {
        string edges = Save("g.edges", "a b\nb c\n");
        string nodes = Save("n.csv", "a,0,0\nb,1,0\nc,2,1\n");
        List<string> warnings = [];
        GraphFile.Read(edges, new ReadOptions { Nodes = nodes, Warn = warnings.Add });
        Assert.That(warnings, Has.One.EndsWith("use ReadOptions.Columns if that is wrong"));
        Assert.That(Tool.Run("loss", edges, "--nodes", nodes).Error, Does.Contain("use --columns if that is wrong"));
    }

    [Test]
    public void AReplayedError_NamesTheOptionForItsReader()
    {
        var corpus = new Corpus(Folder);
        string file = corpus.Add(Construction.Named("harmonic").Build(PointSet.Line(4)));
        File.WriteAllText(file, File.ReadAllText(file).Replace("\"tuned\"", "\"paper\"", StringComparison.Ordinal));
        Assert.That(corpus.Replay()[0].Actual, Does.EndWith("BuildOptions.Profile = Profile.Sharp for a guarantee"));
        Assert.That(Tool.Run("replay", Folder).Output, Does.Contain("use --profile sharp for a guarantee"));
    }

    [TestCase("build --help", "no loss for up to --max-failures failures")]
    [TestCase("build h --n 8 --profile sharp --theta 1 --estimate", "harmonic --profile sharp --theta 1 guarantees it")]
    [TestCase("build wspd --n 8 --layout uniform --theta 1 --estimate", "and tolerant --max-failures K guarantees")]
    public void ABuild_NamesFlags(string command, string expected)
    {
        var run = Tool.Run(command.Split(' '));
        Assert.That(run.Output + run.Error, Does.Contain(expected));
    }
}
