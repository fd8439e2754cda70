namespace SpannerVerify.Designer.Covering;

/// <summary>A heap of variables, with the one that has been most active in recent conflicts on top.</summary>
internal sealed class VariableOrder(int count)
{
    private const double Decay = 0.99;
    private const double MostActivity = 1e100;

    private readonly double[] activity = new double[count];
    private readonly int[] heap = [.. Enumerable.Range(0, count)];
    private readonly int[] placeOf = [.. Enumerable.Range(0, count)];
    private int size = count;
    private double bump = 1;

    public void Bump(int variable)
    {
        activity[variable] += bump;
        if (placeOf[variable] >= 0)
            Raise(variable, placeOf[variable]);
    }

    /// <summary>Makes later bumps count for more.</summary>
    public void Age()
    {
        bump /= Decay;
        if (bump < MostActivity)
            return;
        bump /= MostActivity;
        foreach (ref double value in activity.AsSpan())
            value /= MostActivity;
    }

    public void Restore(int variable)
    {
        if (placeOf[variable] < 0)
            Raise(variable, size++);
    }

    /// <summary>Removes the most active variable, or returns −1 if none is left.</summary>
    public int Pop()
    {
        if (size == 0)
            return -1;
        int top = heap[0];
        size--;
        int last = heap[size];
        int place = 0;
        for (int child = 1; child < size; child = (2 * place) + 1)
        {
            if (child + 1 < size && activity[heap[child + 1]] > activity[heap[child]])
                child++;
            if (activity[heap[child]] <= activity[last])
                break;
            Put(heap[child], place);
            place = child;
        }

        Put(last, place);
        placeOf[top] = -1;
        return top;
    }

    private void Raise(int variable, int place)
    {
        while (place > 0 && activity[heap[(place - 1) / 2]] < activity[variable])
        {
            Put(heap[(place - 1) / 2], place);
            place = (place - 1) / 2;
        }

        Put(variable, place);
    }

    private void Put(int variable, int place)
    {
        heap[place] = variable;
        placeOf[variable] = place;
    }
}
