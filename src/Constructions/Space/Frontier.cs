namespace SpannerVerify.Constructions.Space;

/// <summary>
/// A binary heap of vertices whose keys can fall. A robust distance falls many times before it is settled, and a queue
/// that kept every old entry would spend most of a search on them.
/// </summary>
internal sealed class Frontier(int vertices)
{
    // The heap starts at 1, so that place 0 means "not queued".
    private readonly (int Vertex, double Key)[] heap = new (int, double)[vertices + 1];
    private readonly int[] places = new int[vertices];
    private int count;

    /// <summary>Queues a vertex, or lowers its key.</summary>
    public void Lower(int vertex, double key)
    {
        int hole = places[vertex] > 0 ? places[vertex] : ++count;
        for (; hole > 1 && heap[hole / 2].Key > key; hole /= 2)
            Put(hole, heap[hole / 2]);
        Put(hole, (vertex, key));
    }

    public bool TryTake(out int vertex)
    {
        if (count == 0)
        {
            vertex = -1;
            return false;
        }

        vertex = heap[1].Vertex;
        var last = heap[count--];
        int hole = 1;
        for (int child = 2; child <= count; child = 2 * hole)
        {
            if (child < count)
                child += heap[child + 1].Key < heap[child].Key ? 1 : 0;
            if (heap[child].Key >= last.Key)
                break;
            Put(hole, heap[child]);
            hole = child;
        }

        Put(hole, last);
        places[vertex] = 0;
        return true;
    }

    public void Clear()
    {
        for (; count > 0; count--)
            places[heap[count].Vertex] = 0;
    }

    private void Put(int place, (int Vertex, double Key) entry)
    {
        heap[place] = entry;
        places[entry.Vertex] = place;
    }
}
