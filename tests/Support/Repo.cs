namespace SpannerVerify.Tests;

internal static class Repo
{
    /// <summary>The category of tests that read the public data sets, which are not in the repository.</summary>
    public const string PublicData = "PublicData";

    private static readonly string Root = FindRoot();

    public static string File(string relative) => Path.Combine(Root, relative);

    public static string Data(string relative) => Path.Combine(
        Environment.GetEnvironmentVariable("SPANNERVERIFY_DATA")
            ?? throw new InvalidOperationException("Set SPANNERVERIFY_DATA to the data folder."),
        relative);

    public static Network Graph(string name) =>
        GraphFile.Read(
            File($"corpus/graphs/{name}"),
            new ReadOptions { Line = name.EndsWith(".edges", StringComparison.Ordinal) });

    private static string FindRoot()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!System.IO.File.Exists(Path.Combine(folder.FullName, "SpannerVerify.sln")))
            folder = folder.Parent;
        return folder.FullName;
    }
}
