using SpannerVerify.Formats.Files;

namespace SpannerVerify.Formats.Links;

/// <summary>
/// A link may be drawn in sections, overhead and buried, that each name its two ends. Read apart, they would be spares
/// for each other. So a line that falls short of its ends joins the line beside it that it helps to complete, and
/// becomes a loop in the list of edges. One that helps none leaves the number of links in doubt.
/// </summary>
internal sealed class Sections(
    Source source,
    RouteFitter routes,
    List<(int U, int V)> edges,
    List<double>? weights,
    Dictionary<int, LinkDraft> drafts)
{
    public void Join()
    {
        var drawn = drafts.Keys.Where(mention => drafts[mention].Paths is not null).Order();
        foreach (var parallel in drawn.GroupBy(Ends).Where(same => same.Count() > 1).ToArray())
            Join(parallel.Key, [.. parallel]);
    }

    private (int U, int V) Ends(int mention) =>
        (Math.Min(edges[mention].U, edges[mention].V), Math.Max(edges[mention].U, edges[mention].V));

    private void Join((int U, int V) ends, List<int> mentions)
    {
        foreach (int section in mentions.ToArray().Where(mention => Fit(mention).FallsShort))
        {
            var helped =
                from other in mentions
                where other != section
                let gap = Fit(section, other).Gaps.Sum()
                where gap < Math.Min(Fit(other).Gaps.Sum(), Fit(section).Gaps.Sum())
                orderby gap
                select other;
            if (helped.FirstOrDefault(-1) is >= 0 and int whole)
            {
                Merge(section, whole);
                mentions.Remove(section);
            }
        }

        var gaps = mentions.Select(mention => Fit(mention)).Where(fit => fit.FallsShort).SelectMany(fit => fit.Gaps);
        double widest = gaps.DefaultIfEmpty().Max();
        if (mentions.Count > 1 && widest > (source.Options.Snap ?? 0))
        {
            source.Doubt(
                Aspect.ParallelLinks,
                drafts[mentions[^1]].Line,
                $"the lines between these two vertices do not all reach them, so they may be sections of one link; "
                + $"add {OptionName.Snap.Set(Ground.Enough(widest))} if each is a link of its own");
        }

        RouteFitter.Fit Fit(params int[] parts) =>
            routes.Fitted(ends.U, ends.V, [.. parts.SelectMany(mention => drafts[mention].Paths!)]);
    }

    private void Merge(int section, int whole)
    {
        var (part, link) = (drafts[section], drafts[whole]);
        source.Warn("lines between the same vertices that continue one another were read as one link");
        if (part.Passage == Passage.OneWay && link.Passage != Passage.OneWay)
            edges[whole] = edges[section];
        bool areOpposed = part.Passage == Passage.OneWay && edges[whole] != edges[section];
        if ((areOpposed || part.ByWay.Length + link.ByWay.Length > 0) && source.Options.Directions != Directions.Ignore)
        {
            source.Doubt(
                Aspect.Directions,
                part.Line,
                $"the sections of this link have directions of their own; add {OptionName.Directions.Set("ignore")}");
        }

        drafts[whole] = link with
        {
            Paths = [.. link.Paths!, .. part.Paths!],
            IsBent = true,
            Circuits = Math.Min(link.Circuits, part.Circuits),
            Passage = part.Passage == Passage.OneWay ? part.Passage : link.Passage,
        };
        if (weights?[section] == weights?[whole] && weights is not null)
        {
            source.Doubt(
                Aspect.Weights,
                part.Line,
                $"this section's weight may be its own or that of its whole link; "
                + $"measure with {OptionName.Lengths.Set("geometry")}");
        }

        weights?[whole] += weights[section];
        drafts.Remove(section);
        edges[section] = (edges[section].U, edges[section].U);
    }
}
