using SpannerVerify.Designer.Model;
using SpannerVerify.Designer.Searching;
using SpannerVerify.Search.Problems;

namespace SpannerVerify.Designer.Lines;

/// <summary>Turns a counterexample on a line into a cut, and into copies of it nearby.</summary>
internal sealed class LineCuts(CandidateLinks candidates, SeededRandom random)
{
    // Longer cuts say little, and their copies would crowd out the rest.
    private const int MostLinksToCopy = 48;
    private const int FurthestCopy = 256;

    private readonly LineLinks links = new(candidates, longest: 0);

    public IEnumerable<Cut> Of(LineGraph line, int[] failed, int allowed)
    {
        var (shape, start) = Labelling.Cut(line, Array.ConvertAll(failed, v => line.PlaceOf[v]), allowed, random);
        yield return links.Place(shape, start)!;
        if (shape.Pairs.Length > MostLinksToCopy)
            yield break;

        var mirrored = shape.Mirrored();
        int first = Math.Max(0, start - FurthestCopy);
        int last = Math.Min(line.Count - 1 - shape.Last, start + FurthestCopy);
        for (int at = first; at <= last; at++)
        {
            if (links.Place(shape, at) is { } shifted)
                yield return shifted;
            if (links.Place(mirrored, first + last - at) is { } turned)
                yield return turned;
        }
    }
}
