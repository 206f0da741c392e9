using System.Runtime.CompilerServices;

namespace YcActors.Scheduling.Model;

/// <summary>The jobs not yet served, as a linked list in arrival order that ends at the number of jobs.</summary>
internal sealed class OpenJobs
{
    private readonly SearchJob[] _lifts;
    private readonly Link[] _links;

    public OpenJobs(Problem problem)
    {
        (_lifts, _links) = (problem.Lifts, new Link[problem.Count + 1]);
        for (var job = 0; job <= End; job++)
            _links[job] = new() { Previous = job == 0 ? End : job - 1, Next = job == End ? 0 : job + 1 };
    }

    public int End => _lifts.Length;

    public int First => _links[End].Next;

    public int Next(int job) => _links[job].Next;

    /// <summary>Whether an open job's predecessor and the overtake limit let it go next.</summary>
    [MethodImpl(Jit.Inline)]
    public bool Allows(int job) => job < _lifts[First].Reach && (_lifts[job].After < 0 || _links[_lifts[job].After].Served);

    [MethodImpl(Jit.Inline)]
    public void Remove(int job)
    {
        ref var link = ref _links[job];
        (_links[link.Previous].Next, _links[link.Next].Previous, link.Served) = (link.Next, link.Previous, true);
    }

    /// <summary>Undoes the latest <see cref="Remove"/>.</summary>
    [MethodImpl(Jit.Inline)]
    public void Restore(int job)
    {
        ref var link = ref _links[job];
        (_links[link.Previous].Next, _links[link.Next].Previous, link.Served) = (job, job, false);
    }

    private struct Link
    {
        public int Previous;
        public int Next;
        public bool Served;
    }
}
