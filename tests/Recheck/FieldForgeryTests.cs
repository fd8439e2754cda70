using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using SpannerVerify.Recheck.Subject;
using SpannerVerify.Suite.Proofs;
using SpannerVerify.Suite.Storage;

namespace SpannerVerify.Tests;

/// <summary>
/// Changes one field of a certificate, or of the user's files, and leaves the proof alone. Whatever is still confirmed
/// must be true of the user's network, by enumeration.
/// </summary>
public class FieldForgeryTests : Scratch
{
    private const int Edits = 60;

    private static readonly string[] Words =
        ["inf", "1", "0", "intact", "straight", "hops", "weights", "geometry", "links", "both", "nodes", "pairs"];

    private static readonly string[] Optional =
        ["within", "sources", "targets", "failing", "singles", "radius", "measure", "provedUpTo", "added", "doubling"];

    public enum Kind
    {
        Curve,
        Proved,
        Refuted,
        WithoutProof,
        Design,
    }

    private static IEnumerable<string> Samples =>
        Directory.GetDirectories(Repo.File("tests/Fixtures/inputs/forged")).Select(Path.GetFileName);

    private string Certificate => PathOf("c.json");

    [TestCaseSource(nameof(Samples))]
    public void Sample_IsNotConfirmed(string name)
    {
        string folder = Repo.File($"tests/Fixtures/inputs/forged/{name}");
        var words = File.ReadAllText(Path.Combine(folder, "arguments")).Trim().Split(' ');
        var run = Tool.Run([.. words.Select(word => word.Contains('.') ? Path.Combine(folder, word) : word)]);
        Assert.That(run.Code, Is.AnyOf(2, 3), run.Output);
    }

    [Test]
    public void OneChangedField_NeverGetsAFalseClaimConfirmed([Values] Kind kind)
    {
        Novelty[] novelties = kind == Kind.WithoutProof ? [Novelty.None, Novelty.Line] : Enum.GetValues<Novelty>();
        int drawn = 0, falseClaims = 0, confirmed = 0;
        Seeded.ForAll(13, random =>
        {
            var problem = StoredOutages.Draw(random, novelties[drawn++ % novelties.Length]);
            if (Write(kind, problem, random) is not { } own)
                return;
            var honest = JsonNode.Parse(File.ReadAllText(Certificate));
            Assert.That(Confirms(honest, own), Is.True);
            for (int edit = 0; edit < Edits; edit++)
            {
                var (certificate, files) = (honest.DeepClone(), own.DeepClone());
                string part = random.GetItems(["settings", "claim", "graph"], 1)[0];
                Change(edit % 2 == 0 ? files : certificate[part], random);
                bool isConfirmed = Confirms(certificate, files);
                bool? isTrue = IsTrue(certificate, files);
                Assert.That(!isConfirmed || isTrue is true, $"{certificate.ToJsonString()}\n{files.ToJsonString()}");
                falseClaims += isTrue is false ? 1 : 0;
                confirmed += isConfirmed ? 1 : 0;
            }
        });
        Assert.That(Math.Min(falseClaims, confirmed), Is.GreaterThan(10));
    }

    [TestCase("demands", "source,target,demand\nParis,Rome,1\n")]
    [TestCase("groups", "group,source,target\ng,Paris,\n")]
    [TestCase("candidates", "source,target\nParis,Rome\n")]
    public void AFileThatPlaysNoPart_IsAnError(string part, string table)
    {
        string graph = Save("g.csv", "source,target\nParis,Rome\nRome,Oslo\n");
        Tool.Run("curve", graph, "--certificate", Certificate);
        var run = Tool.Run("recheck", Certificate, "--graph", graph, $"--{part}", Save("t.csv", table));
        Assert.That(LinkAttributeTests.Refusal(run), Does.Contain($"--{part} plays no part"));
    }

    [Test]
    public void ALine_MatchesItsEdgeList_AndSaysThatIdsArePositions()
    {
        string graph = Save("g.edges", "1 2 1\n2 1 3\n2 3 1\n3 2 1\n1 3 2\n3 1 2\n");
        Tool.Run("verify", graph, "--line", "--theta", "1", "--certificate", Certificate);
        var run = Tool.Run("recheck", Certificate, "--graph", graph);
        Assert.That((run.Code, run.Output.Contains("only with its ids as positions")), Is.EqualTo((0, true)));
    }

    [Test]
    public void ADoubtInTheUsersFile_StopsTheRecheck()
    {
        string graph = Save("g.csv", "source,target,oneway\na,b,reversible\nb,c,yes\nc,a,yes\n");
        Tool.Run("curve", graph, "--directions", "ignore", "--certificate", Certificate);
        Assert.That(Tool.Run("recheck", Certificate, "--graph", graph).Error, Does.Contain("add --directions ignore"));
        Assert.That(Tool.Run("recheck", Certificate, "--graph", graph, "--directions", "ignore").Code, Is.Zero);
    }

    [TestCase("settings", "stretch", "\"1e999\"")]
    [TestCase("settings", "stretch", "\"0.5\"")]
    [TestCase("settings", "radius", "\"1e-999\"")]
    [TestCase("claim", "provedUpTo", "0")]
    [TestCase("graph", "added", "[[0,2]]")]
    [TestCase("graph", "weights", "[1]")]
    [TestCase("graph", "doubling", "[]")]
    [TestCase("graph", "capacities", "[1,1]")]
    public void AFieldThatIsOutOfRangeOrUnread_IsRefused(string part, string field, string value)
    {
        Tool.Run("curve", Save("g.csv", "source,target\na,b\nb,c\n"), "--certificate", Certificate);
        var forged = new Forged(Certificate);
        forged.Json[part][field] = JsonNode.Parse(value);
        Assert.That(Tool.Run("recheck", forged.Save()).Code, Is.EqualTo(2));
    }

    /// <summary>Changes, drops, repeats or adds one value somewhere below a node.</summary>
    private static void Change(JsonNode root, Random random)
    {
        JsonNode[] nodes = [.. Below(root)];

        // Each field is as likely as any other, however many values it holds.
        var fields = nodes.GroupBy(node => string.Concat(node.GetPath().Where(char.IsLetter))).ToArray();
        var node = random.GetItems([.. random.GetItems(fields, 1)[0]], 1)[0];
        switch (node)
        {
            case JsonObject owner:
                string name = random.GetItems([.. Optional, .. owner.Select(field => field.Key)], 1)[0];
                owner[name] = random.Next(3) switch { 0 => null, 1 => Word(), _ => new JsonArray(0, 1) };
                break;
            case JsonArray { Count: > 0 } list when random.Next(2) == 0:
                list.RemoveAt(random.Next(list.Count));
                break;
            case JsonArray list:
                list.Add(list.Count > 0 ? list[random.Next(list.Count)]?.DeepClone() : 0);
                break;
            case JsonValue value when value.GetValueKind() == JsonValueKind.Number:
                node.ReplaceWith(Other(decimal.Parse(value.ToJsonString(), NumberStyles.Float, null)));
                break;
            case JsonValue value when value.GetValueKind() == JsonValueKind.String:
                bool isNumber = decimal.TryParse((string)value, CultureInfo.InvariantCulture, out decimal number);
                bool staysNumber = isNumber && random.Next(4) > 0;
                node.ReplaceWith(staysNumber ? Other(number).ToString(CultureInfo.InvariantCulture) : Word());
                break;
            default:
                node.ReplaceWith(!(bool)node);
                break;
        }

        string Word() => random.GetItems(Words, 1)[0];

        decimal Other(decimal number) => random.GetItems([0, number + 1, number - 1, number * 4, number / 4], 1)[0];

        static IEnumerable<JsonNode> Below(JsonNode node) => node switch
        {
            null => [],
            JsonObject owner => [node, .. owner.SelectMany(field => Below(field.Value))],
            JsonArray list => [node, .. list.SelectMany(Below)],
            _ => [node],
        };
    }

    /// <summary>The problem of a certificate's settings on the user's files, and their candidates.</summary>
    private static (Problem Problem, Candidate[] Candidates) Own(JsonNode certificate, JsonNode files)
    {
        var settings = certificate["settings"].DeepClone();
        settings["groups"] = files["groups"]?.DeepClone();
        settings["demands"] = files["demands"]?.DeepClone();
        var problem = Read<StoredSettings>(settings).ToProblem(Read<StoredGraph>(files["graph"]));
        var candidates = Read<StoredCandidate[]>(files["candidates"])?
            .Select(link => new Candidate(Vertex(link.Ends[0]), Vertex(link.Ends[1]), link.Cost, link.Length));
        return (problem, candidates?.ToArray());

        int Vertex(int v) => VertexSet.Check(problem.Network.VertexCount, v);

        static T Read<T>(JsonNode node) => node.Deserialize<T>(StoredFile.Options);
    }

    /// <summary>Null where the change left no question to answer.</summary>
    private static bool? IsTrue(JsonNode certificate, JsonNode files) => Unless<bool?>(null, () =>
    {
        var claim = certificate["claim"].Deserialize<StatedClaim>(StatedCertificate.Json);
        var (problem, candidates) = Own(certificate, files);
        if (claim.Design is not { } design)
            return Forged.Holds(claim, problem);
        var news = design.Links.Select(StatedGraph.Ends).ToHashSet();
        Candidate[] built = Array.FindAll(candidates, link => news.Contains(StatedGraph.Ends([link.From, link.To])));
        var options = new DesignOptions
        {
            Candidates = candidates,
            Minimize = Enum.Parse<Objective>(design.Minimize, ignoreCase: true),
            MaxLength = design.MaxLength,
            MaxFailures = claim.MaxFailures,
            Theta = claim.Theta is null ? null : Rational.Parse(claim.Theta),
            MaxLoss = claim.MaxLoss is null ? null : Rational.Parse(claim.MaxLoss),
        };
        return built.Length == news.Count
            && Forged.Holds(claim, DesignSamples.With(problem, built))
            && !(HardeningProperties.Cheapest(problem, options) < design.LowerBound - 1e-6);
    });

    /// <summary>Most changes leave something that is not even valid.</summary>
    private static T Unless<T>(T otherwise, Func<T> compute)
    {
        try
        {
            return compute();
        }
        catch (Exception error) when (error is not AssertionException)
        {
            return otherwise;
        }
    }

    private bool Confirms(JsonNode certificate, JsonNode files)
    {
        if (Unless(default, () => Own(certificate, files)) is not ({ } problem, var candidates))
            return false;
        var own = new UserFiles(problem.Network, problem.Settings.Demands, problem.Settings.Groups, candidates);
        try
        {
            string path = Save("edited.json", certificate.ToJsonString());
            return Certificates.RecheckFor(_ => own, path, solver: null, default).IsAccepted is true;
        }
        catch (InputException)
        {
            return false;
        }
    }

    /// <summary>Writes an honest certificate, and gives the user's files. Null if there is none of this kind.</summary>
    private JsonNode Write(Kind kind, Problem problem, Random random)
    {
        var options = new CheckOptions { MaxFailures = problem.Settings.Radius is null ? 2 : 1, Threads = 1 };
        var curve = Certificates.Curve(problem, Certificate, options);
        var worst = Rational.Of(curve.Points.Max(point => point.Amount));
        var design = kind == Kind.Design ? HardeningProperties.Draw(random, problem) : null;
        var allowed = kind == Kind.Refuted ? worst * new Rational(9, 10) : worst;
        bool isOutOfReach = design is not null && HardeningProperties.Cheapest(problem, design) is null;
        if (isOutOfReach || (kind == Kind.Refuted && worst == 0))
            return null;
        if (design is not null)
            DesignCertificates.Harden(problem, design, Certificate);
        else if (kind == Kind.WithoutProof)
            Certificates.Write(problem, problem.Verify(curve.LeastTheta ?? 1, options), Certificate);
        else if (kind != Kind.Curve)
            Certificates.VerifyAtMost(problem, allowed, Certificate, options);
        var settings = StoredSettings.Of(problem);
        var graph = StoredGraph.Of(problem.Network, FileVersion.Maps, problem.Network.HasRoutes);
        var candidates = design?.Candidates.Select(StoredCandidate.Of);
        return StoredFile.ToNode(new { graph, settings.Groups, settings.Demands, candidates });
    }
}
