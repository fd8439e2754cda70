using SpannerVerify.Formats.Files;
using SpannerVerify.Formats.Links;

namespace SpannerVerify.Formats.Maps;

/// <summary>
/// Joins the lines of a map that do not name their ends. Each end is a junction, and a line that passes exactly through
/// a junction is split there, as a road is. <see cref="Snapper"/> sees to what is not exact.
/// </summary>
internal sealed class LineJoiner(Source source, Sites sites)
{
    private readonly OrderedDictionary<(double, double), Junction> junctions = [];
    private readonly Dictionary<Junction, string> ids = [];

    /// <summary>How many near misses were joined.</summary>
    public int Snapped { get; private set; }

    private Ground Ground => sites.Ground;

    /// <summary>All the edges. Those with named ends stay whole, unless another line ends on them.</summary>
    public List<MapEdge> Join(List<MapEdge> named, List<MapLine> lines)
    {
        List<Track> tracks = [.. from line in lines from path in line.Paths select new Track(line, path, Ground)];
        if (tracks.Count == 0)
            return named;
        foreach (double[] position in sites.Positions.Values)
            junctions.TryAdd(Ground.Key(position), new Junction(position, tracks[0].Line.Number, isDeclared: true));
        foreach (var track in tracks)
        {
            Mark(track.Path[0], track);
            Mark(track.Path[^1], track);
        }

        MarkCrossings(tracks);
        tracks.ForEach(FindStops);
        Track[][] namedTracks = [.. named.Select(TracksOf)];
        Track[] all = [.. tracks, .. namedTracks.SelectMany(parts => parts)];
        Snapped = new Snapper(source, Ground, [.. junctions.Values], all).Run();
        DeclareEnds();
        return [.. named.Zip(namedTracks, Pieces).SelectMany(pieces => pieces), .. tracks.SelectMany(Pieces)];
    }

    private void DeclareEnds()
    {
        bool hasPoints = sites.Positions.Count > 0;
        foreach (var end in junctions.Values.Where(junction => !junction.IsDeclared && junction.Leader == junction))
        {
            ids[end] = FormattableString.Invariant($"{end.Origin[0]} {end.Origin[1]}");
            sites.Add(ids[end], [.. end.Position[..2], .. end.Origin[2..]], end.Line);
        }

        if (hasPoints && ids.Count > 0)
            source.Warn($"{ids.Count} line end(s) lie at no Point and became vertices of their own");
    }

    private void Mark(double[] position, Track track) =>
        junctions.TryAdd(Ground.Key(position), new Junction(position, track.Line.Number, isDeclared: false));

    /// <summary>
    /// Two lines that cross at a shared position may be roads at a junction, or cables that only share a pole. Lines
    /// that only run together for a stretch leave a position in at most three ways, so four or more make a crossing.
    /// </summary>
    private void MarkCrossings(List<Track> tracks)
    {
        var shared = (
            from track in tracks
            from at in Enumerable.Range(1, track.Path.Length - 2)
            where !junctions.ContainsKey(Ground.Key(track.Path[at]))
            group (Track: track, At: at) by Ground.Key(track.Path[at]) into passes
            where passes.Any(pass => pass.Track != passes.First().Track)
            select passes).ToArray();
        var crossings = shared.Where(passes => Ways(passes) > 3).Select(passes => passes.First()).ToArray();
        if (source.Options.Snap > 0)
        {
            foreach (var (track, at) in crossings)
                Mark(track.Path[at], track);
        }
        else if (source.Options.Snap is null && crossings is [var (first, _), ..])
        {
            source.Doubt(
                Aspect.Links,
                first.Line.Number,
                $"in {crossings.Length} place(s) lines cross at a position that they share, and none ends there; "
                + $"add {OptionName.Snap.Set(Ground.Enough(0))} to join them, "
                + $"or {OptionName.Snap.Set(0)} to leave them apart");
        }

        if (shared.Length > (source.Options.Snap > 0 ? crossings.Length : 0))
        {
            source.Warn(
                "some lines share a position at which none of them ends, and were not joined there; "
                + "add a Point to join them");
        }

        int Ways(IEnumerable<(Track Track, int At)> passes) => passes
            .SelectMany(pass => new[] { pass.Track.Path[pass.At - 1], pass.Track.Path[pass.At + 1] })
            .DistinctBy(Ground.Key)
            .Count();
    }

    private void FindStops(Track track)
    {
        foreach (var (at, position) in track.Path.Index())
        {
            if (!junctions.TryGetValue(Ground.Key(position), out var junction))
                continue;
            if (junction.IsDeclared && sites.At(position) is null)
            {
                throw source.Error(
                    track.Line.Number,
                    "this line meets two Points at one position; give it the properties source and target");
            }

            track.Stops.Add((at, position, junction));
            junction.Tracks.AddRange(at == 0 || at == track.Path.Length - 1 ? [track] : [track, track]);
        }
    }

    private Track[] TracksOf(MapEdge edge)
    {
        var paths = edge.Line.Link.IsOut ? [] : edge.Paths;
        Track[] tracks = Array.ConvertAll(paths, path => new Track(edge.Line, path, Ground) { IsNamed = true });
        foreach (string end in new[] { edge.From, edge.To }.Where(sites.Positions.ContainsKey))
            junctions[Ground.Key(sites.Positions[end])].Tracks.AddRange(tracks);
        return tracks;
    }

    private IEnumerable<MapEdge> Pieces(MapEdge named, Track[] tracks)
    {
        if (tracks.All(track => track.Stops.Count == 0))
            return [named];
        if (tracks is not [var track])
        {
            throw source.Error(
                named.Line.Number, "another line ends on this one, which has several parts; split it at that place");
        }

        var (from, to) = (Of(named.From), Of(named.To));
        double[] start = track.Path[0], end = track.Path[^1];
        bool isForward = Gap(start, from) + Gap(end, to) <= Gap(start, to) + Gap(end, from);
        track.Stops.Insert(0, (0, start, isForward ? from : to));
        track.Stops.Add((track.Path.Length - 1, end, isForward ? to : from));
        return Pieces(track).Select(piece => isForward ? piece : piece with { From = piece.To, To = piece.From });

        double Gap(double[] tip, Junction junction) => Ground.Distance(tip, junction.Position);

        Junction Of(string id)
        {
            var junction = new Junction(sites.Positions[id], named.Line.Number, isDeclared: true);
            ids[junction] = id;
            return junction;
        }
    }

    private IEnumerable<MapEdge> Pieces(Track track)
    {
        var stops = track.Stops.OrderBy(stop => stop.Along).ToArray();
        bool isWhole = stops.Length == 2 && track.Line.Paths.Length == 1;
        foreach (var (from, to) in stops.Zip(stops.Skip(1)))
        {
            int firstBend = (int)Math.Floor(from.Along) + 1;
            int afterBends = Math.Max(firstBend, (int)Math.Ceiling(to.Along));
            double[][] path = [from.Position, .. track.Path[firstBend..afterBends], to.Position];
            yield return new MapEdge(track.Line, Id(from.Junction.Leader), Id(to.Junction.Leader), [path], isWhole);
        }

        string Id(Junction junction) => ids.GetValueOrDefault(junction) ?? sites.At(junction.Position)
            ?? throw source.Error(track.Line.Number, "this line passes two Points at one position; name its ends");
    }
}
