namespace SpannerVerify.Tests;

public class SpaceCommandTests : Scratch
{
    [TestCase("lso", "recursive")]
    [TestCase("lso-basic", "hops")]
    [TestCase("wspd", "climbing")]
    public void Route_TakesTheProofAndTheStretchFromTheFile(string name, string method)
    {
        Tool.Run(
            "build", name, "--n", "200", "--layout", "uniform", "--eps", "3", "--band", "2", "-o", PathOf("g.graphml"));
        var run = Tool.Run(
            "route", PathOf("g.graphml"), "--from", "0", "--to", "5", "--fail", "1,2", "--method", "proof", "--json");
        Assert.That((run.Code, run["method"], run["good"], run["endsInShadow"]), Is.EqualTo((0, method, "true", "[]")));
        Assert.That(run["settings"], Does.Contain("\"stretch\":4"));
    }

    [Test]
    public void Route_NoPath_SaysWhichEndIsInTheShadow()
    {
        string[] args =
        [
            "route", Repo.File("corpus/graphs/line/path-12.edges"), "--line", "--from", "1", "--to", "9", "--fail", "2"
        ];
        var run = Tool.Run([.. args, "--json"]);
        Assert.That(
            (run["path"], run["length"], run["stretch"], run["good"], run["endsInShadow"]),
            Is.EqualTo(("[]", "null", "null", "false", """["1"]""")));
        Assert.That(Tool.Run(args).Output, Does.Contain("no path").And.Contain("1/2-shadow"));
        Assert.That(Tool.Run([.. args, "--alpha", "0.9"]).Output, Does.Contain("Neither end"));
    }

    [TestCase("--fail 1", "has failed")]
    [TestCase("--method climbing", "built as wspd")]
    [TestCase("--alpha 2", "at most 1")]
    public void Route_BadRequest(string flags, string cause)
    {
        var run =
            Tool.Run(["route", Repo.File("examples/h32.graphml"), "--from", "1", "--to", "9", .. flags.Split(' ')]);
        Assert.That((run.Code, run.Output), Is.EqualTo((2, "")));
        Assert.That(run.Error, Does.Contain(cause));
    }

    [Test]
    public void Estimate_WritesNothing_AndSaysWhatWillNotFit()
    {
        var run = Tool.Run(
            "build",
            "h-theta",
            "--n",
            "1000000",
            "--profile",
            "sharp",
            "--estimate",
            "-o",
            PathOf("g.edges"),
            "--json");
        Assert.That(
            (run.Code, run["edges"], run["complete"], run["fits"]), Is.EqualTo((0, "499999500000", "true", "false")));
        Assert.That(Directory.GetFiles(Folder), Is.Empty);
    }

    [Test]
    public void Loss_WithoutFailures_GivesTheIntactStretch()
    {
        string corner =
            Save(
                "g.gml",
                "graph [ node [ id 0 x 0 y 3 ] node [ id 1 x 0 y 0 ] node [ id 2 x 4 y 0 ] edge [ source 0 target 1 ] "
                    + "edge [ source 1 target 2 ] ]");
        Assert.That(Tool.Run("loss", corner, "--json")["intactStretch"], Is.EqualTo("1.4"));
        var refuted = Tool.Run("verify", corner, "--theta", "1", "--stretch", "1.2");
        Assert.That(refuted.Output, Does.Contain("own stretch is 1.4.").And.Contain("--against intact"));
    }
}
