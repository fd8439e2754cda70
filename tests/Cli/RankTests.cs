namespace SpannerVerify.Tests;

public class RankTests : Scratch
{
    [Test]
    public void Csv_KeepsFormulasAsText()
    {
        string graph = Save("g.csv", "source,target\n=1+1,b\nb,\"@x;-2\"\n");
        var run = Tool.Run("rank", graph, "--measure", "pairs", "-o", PathOf("rank.csv"));
        string[] rows = File.ReadAllLines(PathOf("rank.csv"));
        Assert.That((run.Code, rows.Length), Is.EqualTo((0, 4)));
        Assert.That(rows[1], Does.StartWith("1,3,\"true\",\"b\""));
        Assert.That(rows[2], Does.StartWith("2,2,\"true\",\"'=1+1\""));
        Assert.That(rows[3], Does.StartWith("2,2,\"true\",\"'@x;'-2\""));
    }

    [Test]
    public void Json_ListsParallelLinksApart_AndLossAgrees()
    {
        string graph = Save("g.edges", "a b 1\na b 4\nb c 1\n");
        var ranking = Tool.Run("rank", graph, "--failing", "links", "--measure", "pairs", "--json").Json
            .GetProperty("ranking").EnumerateArray()
            .Select(row => $"{row.GetProperty("loss")} {row.GetProperty("failedLinks")}");
        Assert.That(ranking, Is.EqualTo(["""2 [["a","b"]]""", """2 [["b","c"]]""", """0 [["a","b"]]"""]));
        string[] loss = ["loss", graph, "--stretch", "inf", "--measure", "pairs", "--json", "--fail-link", "b,a"];
        Assert.That(Tool.Run(loss)["loss"], Is.EqualTo("0"));
        Assert.That(Tool.Run([.. loss, "--fail-link", "a,b"])["loss"], Is.EqualTo("2"));
    }
}
