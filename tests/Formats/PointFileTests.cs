namespace SpannerVerify.Tests;

public class PointFileTests : Scratch
{
    [TestCase("1.5,2\n3,4\n", "0@1.5,2 1@3,4")]
    [TestCase("1.5 2\n\n3\t4\n", "0@1.5,2 1@3,4")]
    [TestCase("Y,X\n2,1.5\n4,3\n", "0@1.5,2 1@3,4")]
    [TestCase("Survey 2020\n\nx (km);y (km);note\n1,5;2;a\n;;\n3;4\n", "0@1.5,2 1@3,4")]
    [TestCase("x0,x1\n1.5,2\n3,4\n", "0@1.5,2 1@3,4")]
    [TestCase("7\n5\n", "0@7 1@5")]
    [TestCase("id,name,Longitude,Latitude\nb,\"Bonn, DE\",7.1,50.7\n", "b°50.7,7.1")]
    [TestCase("1 5 6\n2 7 8\n3 9 1\n4 2 2\n", "1@5,6 2@7,8 3@9,1 4@2,2")]
    [TestCase(
        "NAME: t\nTYPE : TSP (remark)\nDIMENSION: 2\nEDGE_WEIGHT_TYPE : EUC_2D\nNODE_COORD_SECTION:\n 001\t1.5e0  2\n"
            + "002 3 4\n",
        "1@1.5,2 2@3,4")]
    [TestCase("EDGE_WEIGHT_TYPE: GEO\nNODE_COORD_SECTION\n1 10.75 -20.75\n EOF\n", "1°11.25,-21.25")]
    public void Read_Forms(string text, string expected) =>
        Assert.That(
            GraphFileTests.Describe(new Network(PointFile.Read(Save("p.txt", text)), [])),
            Is.EqualTo(expected + " | "));

    [Test]
    public void Read_Columns_OverrideTheGuess()
    {
        var points =
            PointFile.Read(Save("p.csv", "9,7.1,50.7\n"), new ReadOptions { Columns = ["-", "lon", "lat"] }).Points;
        Assert.That((points.IsGeographic, points[0][0]), Is.EqualTo((true, 50.7)));
    }

    [TestCase("x,y\n1,2\n3\n", 3, "y is missing")]
    [TestCase("x,y\n1,2\n3,4,5\n", 3, "3 fields")]
    [TestCase("1,2\n3,oops\n5,6\n", 2, "'oops' is not a number")]
    [TestCase("1,oops\n3,4\n5,6\n", 1, "'oops' is not a number")]
    [TestCase("id,x\na,1\na,2\n", 3, "already used")]
    [TestCase("x,y\n", null, "no points")]
    [TestCase("DIMENSION: 3\nNODE_COORD_SECTION\n1 0 0\n", 1, "1 points follow")]
    [TestCase("EDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_SECTION\n0 1 0\n", null, "no coordinates")]
    public void Read_BadFile_NamesLineAndCause(string text, int? line, string cause)
    {
        var error = Assert.Throws<InputException>(() => PointFile.Read(Save("p.txt", text)));
        Assert.That(error.Line, Is.EqualTo(line));
        Assert.That(error.Message, Does.Contain(cause));
    }
}
