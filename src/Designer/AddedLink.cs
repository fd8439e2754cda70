using SpannerVerify.Designer.Model;

namespace SpannerVerify.Designer;

/// <summary>A link that a design added.</summary>
public sealed class AddedLink
{
    internal AddedLink(CandidateLinks candidates, Network design, int link, Scenario? reason)
    {
        (From, To) = candidates.Ends(link);
        Number = new LinkMap(candidates.Base.Network, design).NewLink(From, To)!.Value;
        Doubles = candidates.Base.Network.HasEdge(From, To);
        NeededFor = reason?.In(design, candidates);
        Cost = CandidateRules.Reported(candidates.Cost(link));
        bool hasLength = design.Vertices.Points is not null || candidates.Rules.Given(From, To)?.Length is not null;
        Length = hasLength ? candidates.Rules.Span(From, To) : null;
    }

    /// <summary>Its lower vertex.</summary>
    public int From { get; }

    /// <summary>Its higher vertex.</summary>
    public int To { get; }

    /// <summary>Its position in <see cref="Network.Links"/>, which tells it from a link that it doubles.</summary>
    public int Number { get; }

    /// <summary>Whether it lies beside an old link between the same vertices.</summary>
    public bool Doubles { get; }

    /// <summary>
    /// An outage of the new graph that would lose too much without this link. Null when time ran out before one was
    /// found.
    /// </summary>
    public Outage? NeededFor { get; }

    /// <summary>The failed vertices of that outage.</summary>
    public IReadOnlyList<int>? NeededBy => NeededFor?.Vertices;

    /// <summary>What it adds to the quantity that was kept small.</summary>
    public double Cost { get; }

    /// <summary>As it was given, or else straight. Null where neither is known.</summary>
    public double? Length { get; }
}
