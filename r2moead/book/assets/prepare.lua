-- Prepares a notebook's Markdown for paper and for offline reading.

-- HTML in prose stays text, and pandas' HTML tables become real ones.
local read_html = {
  RawInline = function(raw) return pandoc.Str(raw.text) end,
  RawBlock = function(raw) return pandoc.Para(raw.text) end,
  CodeBlock = function(block)
    if block.classes:includes("html-table") then
      return pandoc.read(block.text, "html").blocks:walk({
        Div = function(div) return div.content end,
        Table = function(table) table.attr = pandoc.Attr() return table end,
      })
    end
  end,
}

local fit_the_page = {
  Div = function(div)
    if div.classes:includes("page-break") then
      if FORMAT == "typst" then return pandoc.RawBlock("typst", "#pagebreak(weak: true)") end
      return pandoc.RawBlock("html", '<hr class="page-break">')
    end
  end,
  Link = function(link)
    if not link.target:match("^https?://") then return link.content end
  end,
  Image = function(image)
    if not image.src:match("^picture%-%d+%.png$") then return image.caption end
  end,
  -- At the start of a table cell these would open a Typst list or heading, and pandoc misses that.
  Str = function(word)
    if FORMAT == "typst" and (word.text:match("^[-+/=]+$") or word.text:match("^%d+%.$")) then
      return pandoc.RawInline("typst", '#"' .. word.text .. '";')
    end
  end,
}

return { read_html, fit_the_page }
