namespace SpannerVerify.Formats.Words;

/// <summary>The comments in which our own edge lists say what their rows cannot.</summary>
internal static class EdgeListComments
{
    public const string Isolated = "# isolated-vertex: ";
    public const string Empty = "# empty-graph";
    public const string NoHeader = "# no-header";
}
