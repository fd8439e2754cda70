using System.Text.RegularExpressions;
using SpannerVerify.Cli.Output;

namespace SpannerVerify.Cli.Reports;

/// <summary>
/// Takes the UUIDs out of a result's sentences, where they would crowd out the words. A vertex goes by its label if no
/// other has the same, and any other UUID keeps its first digits.
/// </summary>
internal sealed partial class ShortNames(Problem problem)
{
    private const int KeptDigits = 8;

    private readonly Lazy<ILookup<string?, int>> byLabel =
        new(() => Enumerable.Range(0, problem.VertexCount).ToLookup(problem.Network.Vertices.Label));

    public string In(string text)
    {
        var vertices = problem.Network.Vertices;
        foreach (int vertex in Uuid().Matches(text).Select(id => vertices.IndexOf(id.Value)).Where(v => v >= 0))
        {
            if (vertices.Label(vertex) is { } label && byLabel.Value[label].Count() == 1)
                text = text.Replace(Prose.Name(problem, vertex), label, StringComparison.Ordinal);
        }

        return Uuid().Replace(text, id => $"{id.Value[..KeptDigits]}…");
    }

    [GeneratedRegex("[0-9a-fA-F]{8}(-[0-9a-fA-F]{4}){3}-[0-9a-fA-F]{12}")]
    private static partial Regex Uuid();
}
