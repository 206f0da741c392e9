using System.Runtime.CompilerServices;
using YcActors.Scheduling.Model;

namespace YcActors.Scheduling.Rbta;

internal static class Selection
{
    /// <summary>Hoare's selection: the value that sorting would put at this index. None before it is greater afterwards.</summary>
    [MethodImpl(Jit.Hot)]
    public static long Nth(Span<long> values, int index)
    {
        for (int low = 0, high = values.Length - 1; low < high;)
        {
            var (pivot, left, right) = (values[(low + high) / 2], low, high);
            while (left <= right)
            {
                while (values[left] < pivot)
                    left++;
                while (values[right] > pivot)
                    right--;
                if (left > right)
                    break;
                (values[left], values[right]) = (values[right], values[left]);
                (left, right) = (left + 1, right - 1);
            }
            (low, high) = (right < index ? left : low, index < left ? right : high);
        }
        return values[index];
    }
}
