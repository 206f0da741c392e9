using System.Numerics;
using System.Runtime.CompilerServices;
using YcActors.Scheduling.Model;

namespace YcActors.Scheduling.Rbta;

/// <summary>A set of jobs as bits, in memory that belongs to someone else.</summary>
internal readonly ref struct JobBits(Span<ulong> words)
{
    public Span<ulong> Words { get; } = words;

    /// <summary>The lowest job. The set must not be empty.</summary>
    public int First
    {
        [MethodImpl(Jit.Inline)]
        get
        {
            var at = 0;
            while (Words[at] == 0)
                at++;
            return at * 64 + BitOperations.TrailingZeroCount(Words[at]);
        }
    }

    public static int WordsFor(int jobs) => (jobs + 63) / 64;

    public bool Has(int job) => (Words[job >> 6] >> job & 1) != 0;

    public void Add(int job) => Words[job >> 6] |= 1UL << job;

    public void Remove(int job) => Words[job >> 6] &= ~(1UL << job);

    /// <summary>Makes the set hold the jobs from 0 up to the given number.</summary>
    public void Fill(int jobs)
    {
        Words.Fill(ulong.MaxValue);
        Words[^1] >>= -jobs;
    }

    public Enumerator GetEnumerator() => new(Words);

    public ref struct Enumerator(Span<ulong> words)
    {
        private readonly Span<ulong> _words = words;
        private ulong _rest;
        private int _at = -1;

        public int Current { get; private set; }

        [MethodImpl(Jit.Inline)]
        public bool MoveNext()
        {
            while (_rest == 0)
            {
                if (++_at >= _words.Length)
                    return false;
                _rest = _words[_at];
            }
            Current = _at * 64 + BitOperations.TrailingZeroCount(_rest);
            _rest &= _rest - 1;
            return true;
        }
    }
}
