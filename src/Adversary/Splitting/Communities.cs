namespace SpannerVerify.Adversary.Splitting;

/// <summary>
/// Looks for the k links without which fewest pairs stay connected. At a price in pairs for each cut link, this is the
/// search for communities in the constant Potts model, which the Louvain method does. The price is found by bisection.
/// </summary>
internal sealed class Communities(int vertexCount, IReadOnlyList<Link> links, SeededRandom random)
{
    private const int MostSweeps = 16;

    /// <summary>The links between the parts of the best split that cuts no more than that many.</summary>
    public int[] Cut(int most, int tries, CancellationToken stop)
    {
        (int[] Cut, long Pairs) best = ([], long.MaxValue);
        var (low, high) = (0.5, (double)vertexCount * vertexCount);
        for (int i = 0; i < tries && !stop.IsCancellationRequested; i++)
        {
            double price = Math.Sqrt(low * high);
            int[] partOf = Split(price, stop);
            int[] cut = [.. Enumerable.Range(0, links.Count).Where(at => partOf[links[at].U] != partOf[links[at].V])];
            long pairs = partOf.CountBy(part => part).Sum(part => (long)part.Value * (part.Value - 1) / 2);
            if (cut.Length <= most && pairs < best.Pairs)
                best = (cut, pairs);
            (low, high) = cut.Length > most ? (price, high) : (low, price);
        }

        return best.Cut;
    }

    /// <summary>Moves single vertices, then whole parts as if they were vertices, and so on.</summary>
    private int[] Split(double price, CancellationToken stop)
    {
        int[] partOf = [.. Enumerable.Range(0, vertexCount)];
        for (int count = vertexCount; !stop.IsCancellationRequested;)
        {
            var neighbours = Enumerable.Range(0, count).Select(_ => new List<int>()).ToArray();
            foreach (var link in links.Where(link => partOf[link.U] != partOf[link.V]))
            {
                neighbours[partOf[link.U]].Add(partOf[link.V]);
                neighbours[partOf[link.V]].Add(partOf[link.U]);
            }

            int[] sizes = new int[count];
            Array.ForEach(partOf, part => sizes[part]++);
            int[] homeOf = Gather(neighbours, sizes, price, stop);
            var numberOf = homeOf.Distinct().Index().ToDictionary(home => home.Item, home => home.Index);
            partOf = Array.ConvertAll(partOf, part => numberOf[homeOf[part]]);
            if (numberOf.Count == count)
                break;
            count = numberOf.Count;
        }

        return partOf;
    }

    /// <summary>Each piece goes to the home where the links that it saves are worth most over the pairs.</summary>
    private int[] Gather(List<int>[] neighbours, int[] sizes, double price, CancellationToken stop)
    {
        int[] homeOf = [.. Enumerable.Range(0, sizes.Length)], order = [.. homeOf];
        int[] homeSizes = [.. sizes], linksTo = new int[sizes.Length];
        random.Shuffle(order);
        bool hasMoved = true;
        for (int sweep = 0; sweep < MostSweeps && hasMoved && !stop.IsCancellationRequested; sweep++)
        {
            hasMoved = false;
            foreach (int piece in order)
            {
                int best = homeOf[piece];
                homeSizes[best] -= sizes[piece];
                foreach (int other in neighbours[piece])
                    linksTo[homeOf[other]]++;
                foreach (int other in neighbours[piece])
                    best = Gain(piece, homeOf[other]) > Gain(piece, best) ? homeOf[other] : best;
                foreach (int other in neighbours[piece])
                    linksTo[homeOf[other]] = 0;
                hasMoved |= best != homeOf[piece];
                homeOf[piece] = best;
                homeSizes[best] += sizes[piece];
            }
        }

        return homeOf;

        double Gain(int piece, int home) => (price * linksTo[home]) - ((double)sizes[piece] * homeSizes[home]);
    }
}
