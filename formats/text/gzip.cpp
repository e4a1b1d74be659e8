#include "stomata/formats/text/gzip.hpp"

#include <fmt/core.h>
#include <zlib.h>

#include <array>
#include <memory>
#include <new>

namespace stomata::formats {
namespace {

/// Appends the first member to `content` and removes it from `bytes`.
void unpack_member(std::string_view& bytes, std::string& content, const std::string& name,
                   std::size_t most_mebibytes) {
  constexpr int kGzipWrapper = 16;
  z_stream stream{};
  if (inflateInit2(&stream, kGzipWrapper + MAX_WBITS) != Z_OK) throw std::bad_alloc();
  const std::unique_ptr<z_stream, decltype(&inflateEnd)> owner(&stream, &inflateEnd);
  std::array<char, 1 << 16> block{};
  for (int status = Z_OK; status != Z_STREAM_END;) {
    const std::string_view input = bytes.substr(0, block.size());
    stream.next_in = reinterpret_cast<const Bytef*>(input.data());
    stream.avail_in = static_cast<uInt>(input.size());
    stream.next_out = reinterpret_cast<Bytef*>(block.data());
    stream.avail_out = static_cast<uInt>(block.size());
    status = inflate(&stream, Z_NO_FLUSH);
    if (status == Z_MEM_ERROR) throw std::bad_alloc();
    if (status == Z_BUF_ERROR) throw InputError(name + ": the gzip file is cut short");
    if (status != Z_OK && status != Z_STREAM_END) {
      throw InputError(fmt::format("{}: the gzip file is damaged: {}", name,
                                   stream.msg != nullptr ? stream.msg : zError(status)));
    }
    bytes.remove_prefix(input.size() - stream.avail_in);
    const std::size_t size = block.size() - stream.avail_out;
    if (content.size() + size > most_mebibytes << 20) {
      throw InputError(fmt::format("{}: the gzip file holds more than {} MiB, which is the limit",
                                   name, most_mebibytes));
    }
    content.append(block.data(), size);
  }
}

}  // namespace

std::string gunzip(std::string_view bytes, const std::string& name, std::size_t most_mebibytes) {
  std::string content;
  while (is_gzip(bytes)) unpack_member(bytes, content, name, most_mebibytes);
  // Like gzip, allow padding with zeros.
  if (bytes.find_first_not_of('\0') != std::string_view::npos) {
    throw InputError(name + ": the gzip file is damaged: other data follows its end");
  }
  return content;
}

}  // namespace stomata::formats
