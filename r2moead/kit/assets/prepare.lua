-- Prepares a notebook's Markdown for paper and for offline reading. Only text and structure pass.

-- Lua's patterns see bytes. In some locales, they take a part of a letter for a space or a capital.
os.setlocale("C", "ctype")

local for_paper, for_web = FORMAT == "typst", FORMAT:match("^html")
local for_powerpoint = FORMAT == "pptx"

local function quoted(text) return '"' .. text:gsub('[\\"]', "\\%0"):gsub("\n", " ") .. '"' end

local function wrapped(before, content, after)
  content:insert(1, pandoc.RawBlock(for_paper and "typst" or "html", before))
  content:insert(pandoc.RawBlock(for_paper and "typst" or "html", after))
  return content
end

-- pandoc writes symbols by Typst's names, and Typst renames them. The characters themselves last.
local characters = {}

local function written(tex, format, kind)
  local math = pandoc.Math(kind or "InlineMath", tex)
  return (pandoc.write(pandoc.Pandoc({ pandoc.Plain({ math }) }), format, { wrap_text = "none", html_math_method = "plain" }):gsub("%s+$", ""))
end

local function learn(symbol)
  if characters[symbol] == nil then
    local name, character = written(symbol, "typst"):match("^%$(%a[%a.]+)%$$"), written(symbol, "plain")
    local is_sign = name and utf8.len(character) == 1 and utf8.codepoint(character) > 0x2000
    characters[symbol] = is_sign and { name = name, character = character } or false
  end
  return characters[symbol]
end

local function with_characters(math)
  local by_name = {}
  for _, pattern in ipairs({ "\\%a+", "[\194-\244][\128-\191]+" }) do
    for symbol in math.text:gmatch(pattern) do
      local known = learn(symbol)
      if known then by_name[known.name] = known.character end
    end
  end
  -- Typst would take the bars of a norm for a relation, and set its index under them.
  local source = written(math.text:gsub("\\|", "\\Vert{}"):gsub("\\Vert{}([_^])", "\\Vert%1"), "typst", math.mathtype)
  if source:sub(1, 1) == "$" then
    source = source:gsub("#h%(0em%)", "thick")  -- pandoc rounds the width of \; down to nothing
    local in_text = false  -- words between quotes are not symbols
    source = source:gsub('([^"]*)("?)', function(part, quote)
      if not in_text then part = part:gsub("%a[%a.]*%a", by_name):gsub(" ?\\| ?", "|") end
      in_text = not in_text
      return part .. quote
    end)
    if math.mathtype == "DisplayMath" then source = "$ " .. source:sub(2, -2) .. " $" end  -- the spaces say so
    return pandoc.RawInline("typst", source)
  end
end

-- ---- A notebook's cells, each read on its own.

local function unhex(hex) return (hex:gsub("..", function(byte) return string.char(tonumber(byte, 16)) end)) end

local LIFTED = "\u{E000}(%x+)\u{E001}"  -- a formula that kit/prose.py has lifted out

local function as_written(text) return (text:gsub(LIFTED, unhex)) end

-- In Jupyter, a notebook's formulas share their macros. pandoc's reader of LaTeX finds and applies them.
local macros = ""

local function defines(tex)
  return tex:find("\\%a*command") or tex:find("\\def%A") or tex:find("\\DeclareMathOperator")
end

local function expanded(tex)
  local function learn_macro(raw)
    local from, to = tex:find(raw.text, 1, true)
    if from and defines(raw.text) then
      macros, tex = macros .. raw.text:gsub("^\\newcommand", "\\renewcommand") .. "\n", tex:sub(1, from - 1) .. tex:sub(to + 1)
    end
  end
  if defines(tex) then  -- what it cannot read stays as it is, and is named as a loss
    pcall(function() pandoc.read(tex, "markdown-latex_macros").blocks:walk({ traverse = "topdown", RawBlock = learn_macro, RawInline = learn_macro }) end)
  end
  if macros ~= "" then
    pcall(function() pandoc.read(macros .. "\\[" .. tex .. "\\]", "latex"):walk({ Math = function(math) tex = math.text end }) end)
  end
  return (tex:gsub("\\tag%*%s*(%b{})", "\\qquad\\text%1"):gsub("\\tag%s*{([^{}]*)}", "\\qquad\\text{(%1)}"):gsub("\\label%s*%b{}", ""))
end

local function as_math(source)
  local display = source:match("^%$%$(.*)%$%$$") or source:match("^\\\\%[(.*)\\\\%]$") or source:match("^\\begin.*")
  local tex = expanded(display or source:match("^%$(.*)%$$") or source:sub(4, -4))
  return tex:match("%S") and pandoc.Math(display and "DisplayMath" or "InlineMath", tex) or pandoc.Str("")
end

local function with_maths(word)
  local inlines, from = pandoc.Inlines({}), 1
  for start, hex, after in word.text:gmatch("()" .. LIFTED .. "()") do
    inlines:extend({ pandoc.Str(word.text:sub(from, start - 1)), as_math(unhex(hex)) })
    from = after
  end
  return inlines .. { pandoc.Str(word.text:sub(from)) }
end

local function unquoted(address) return (address:gsub("%%(%x%x)", unhex)) end

local function section_anchor(file, heading)
  local kept = pandoc.text.lower(as_written(heading)):gsub("[^a-z0-9\128-\255]", "")
  local hex = pandoc.text.sub(kept, 1, 40):gsub(".", function(byte) return string.format("%02x", byte:byte()) end)
  return "s" .. file:sub(1, 2) .. "-" .. hex
end

local targets = {}  -- from `link_targets` in kit/chapters.py

local function resolved(link, chapter)
  local file, section = unquoted(link.target):match("^([^#]*)#?(.*)$")
  file = file == "" and chapter .. ".ipynb" or file:gsub("^%./", "")
  link.target = targets[file] and targets[file] .. (section ~= "" and "#" .. section_anchor(file, section) or "") or as_written(link.target)
  return link
end

local function pass_over(element) return element, false end

-- "notebook 4" and "Figure 3" become links.
local mentions = {
  traverse = "topdown", Header = pass_over, Link = pass_over, Image = pass_over,
  Inlines = function(words)
    for i = #words - 2, 1, -1 do
      local before, noun = (words[i].t == "Str" and words[i].text or ""):match("^(%A*)(%a+)$")
      local number, after = (words[i + 2] and words[i + 2].t == "Str" and words[i + 2].text or ""):match("^(S?%d+)%f[%W](.*)$")
      local address = noun and number and noun ~= "figure" and not words[i + 1].content and targets[(noun .. " " .. number):lower()]
      if address then
        words[i], words[i + 1], words[i + 2] = pandoc.Str(before), pandoc.Link(noun .. " " .. number, address), pandoc.Str(after)
      end
    end
    return words
  end,
}

local function read_cell(number, chapter, text)
  local function lost(what) io.stderr:write("cell " .. number .. ": " .. what:gsub("%s+", " ") .. "\n") end
  local function restored(element) element.text = as_written(element.text); return element end
  local has_html = false
  local function as_text(raw)
    if raw.text:lower():match("^<br%s*/?>%s*$") then return pandoc.Inlines({ pandoc.LineBreak() }) end
    if raw.text:match("^<a%s+[in][da]m?e?=[^<>]*>%s*$") or raw.text:match("^</a>%s*$") then return pandoc.Inlines({}) end
    if not has_html then lost("HTML such as <" .. (raw.text:match("<(%a+)") or "") .. "> is printed as text") end
    has_html = true
    return pandoc.Inlines(raw.text)
  end
  return pandoc.read(text .. "\n", "commonmark+pipe_tables+strikeout").blocks:walk({
    RawInline = as_text,
    RawBlock = function(raw) return pandoc.Para(as_text(raw)) end,
    Code = restored,
    Header = function(header)
      return { pandoc.Div({}, { class = "anchor " .. section_anchor(chapter, pandoc.utils.stringify(header)) }), header }
    end,
    CodeBlock = function(code) return pandoc.CodeBlock(as_written(code.text), { class = code.classes[1] == "python" and "python" or "text" }) end,
    Link = function(link) return resolved(link, chapter) end,
    Image = function(image)
      if image.src:match("^picture%-[%w-]+%.%a+$") then return end
      lost("the picture " .. pandoc.text.sub(unquoted(image.src), 1, 60) .. " is left out: paste it into the cell")
      return image.caption
    end,
  }):walk({ Str = with_maths }):walk(mentions):walk({
    Math = function(math)
      local page = for_web and pandoc.write(pandoc.Pandoc({ pandoc.Plain({ math }) }), "html", { html_math_method = "mathml" })
      if page and not page:match("<math") then lost("the formula " .. pandoc.text.sub(math.text, 1, 40) .. " is printed as its source") end
    end,
  })
end

-- Only the text, the rows and the columns pass. Several rows of headings become one.
local function read_tables(source)
  local found, words = pandoc.Blocks({}), pandoc.utils.stringify
  pandoc.read(source, "html+raw_html"):walk({
    Table = function(whole)
      local simple = pandoc.utils.to_simple_table(whole)
      local headings = simple.headers:map(words)
      for _ = 2, #whole.head.rows do
        for j, cell in ipairs(simple.rows:remove(1)) do headings[j] = headings[j] .. " " .. words(cell) end
      end
      local function plain(text) return { pandoc.Plain(text:match("^%s*(.-)%s*$")) } end
      local rows = simple.rows:map(function(row) return row:map(words):map(plain) end)
      local aligns, widths = simple.aligns:map(function() return "AlignDefault" end), simple.aligns:map(function() return 0 end)
      found:insert(pandoc.utils.from_simple_table(pandoc.SimpleTable({}, aligns, widths, headings:map(plain), rows)))
    end,
  })
  return found
end

local keep_text = {
  RawInline = function(raw) return pandoc.Str(raw.text) end,
  RawBlock = function(raw) return pandoc.Para(raw.text) end,
  Image = function(image)
    if not image.src:match("^picture%-[%w-]+%.%a+$") then return image.caption end
  end,
  CodeBlock = function(code)
    local kind = code.classes[1] or ""
    local number, chapter = kind:match("^cell%-(%d+)%-(.*)$")
    if number then return read_cell(number, unquoted(chapter), code.text) end
    if kind == "targets" then targets = pandoc.json.decode(code.text, false); return {} end
    if kind == "html-tables" then return read_tables(code.text) end
    if kind == "play" then
      local data = code.text:gsub('[&"<]', function(sign) return "&#" .. sign:byte() .. ";" end):gsub(">", "&gt;")
      return for_web and pandoc.RawBlock("html", '<div data-play="' .. data .. '"></div>') or {}
    end
  end,
}

-- ---- The page.

local PARTS = { caption = 1, ruled = 1, solutions = 1, sheet = 1, together = 1, ["with-next"] = 1, boxed = 1, across = 1, beside = 1 }
local WIDE = { on_screen = 80, on_paper = 100 }  -- letters in a row of a table
local SHORT = 12  -- lines of code

local function on_the_web(table)
  local headings, letters = table.head.rows[1] and table.head.rows[1].cells or {}, 0
  for i, row in ipairs(table.bodies[1] and table.bodies[1].body or {}) do
    for j, cell in ipairs(row.cells) do
      if #row.cells > 7 and headings[j] then cell.attributes["data-heading"] = pandoc.utils.stringify(headings[j].contents) end
      -- A number such as 1.3e-04 must not break at its minus, nor its entry at a space.
      if utf8.len(pandoc.utils.stringify(cell.contents)) <= 28 then cell.classes:insert("whole") end
      if i == 1 then letters = letters + utf8.len(pandoc.utils.stringify(cell.contents)) end
    end
  end
  local is_wide = #headings > 7 and letters > WIDE.on_screen
  return wrapped('<div class="' .. (is_wide and "wide" or "scroll") .. '">', pandoc.List({ table }), "</div>")
end

-- Formulas that stand side by side can then stand one under another, on a narrow screen.
local function in_pieces(math)
  local can_part = not (math.text:find("\\begin") or math.text:find("\\newcommand"))
  local pieces, depth, from = pandoc.Inlines({ pandoc.RawInline("html", '<span class="formula">') }), 0, 1
  for at, token in math.text:gmatch("()([\\{}]%a*)") do
    if token:sub(1, 1) == "{" or token == "\\left" then depth = depth + 1 end
    if token:sub(1, 1) == "}" or token == "\\right" then depth = depth - 1 end
    if can_part and depth == 0 and token == "\\qquad" then
      pieces:insert(pandoc.Math("DisplayMath", math.text:sub(from, at - 1)))
      from = at + #token
    end
  end
  return pieces .. { pandoc.Math("DisplayMath", math.text:sub(from)), pandoc.RawInline("html", "</span>") }
end

-- A table that is too wide for the page goes on below, with its first column repeated.
local function on_paper(whole)
  local simple, widths = pandoc.utils.to_simple_table(whole), {}
  for _, row in ipairs(pandoc.List({ simple.headers }) .. simple.rows) do
    for j, cell in ipairs(row) do
      widths[j] = widths[j] or 2
      for word in pandoc.utils.stringify(cell):gmatch("%S+") do
        if not word:match("[\\_^]") then widths[j] = math.max(widths[j], 2 + math.min(utf8.len(word), 40)) end
      end
    end
  end
  local groups, letters = { { 1 } }, widths[1]
  for j = 2, #widths do
    if letters + widths[j] > WIDE.on_paper and #groups[#groups] > 1 then groups[#groups + 1], letters = { 1 }, widths[1] end
    table.insert(groups[#groups], j)
    letters = letters + widths[j]
  end
  if #groups == 1 then return end
  return pandoc.List(groups):map(function(columns)
    local function taken(row) return pandoc.List(columns):map(function(j) return row[j] end) end
    local part = pandoc.SimpleTable({}, taken(simple.aligns), taken(simple.widths), taken(simple.headers), simple.rows:map(taken))
    return pandoc.utils.from_simple_table(part)
  end)
end

-- A picture shares its page with the paragraph that leads to it, and with a short piece of code
-- between them. The pointer to the next chapter shares its page with what it follows.
local function keep_with_next(document)
  local is_needed = false
  for i = #document.blocks, 1, -1 do
    local block = document.blocks[i]
    local part = block.t == "Div" and block.classes[1]
    local is_short_code = block.t == "CodeBlock" and select(2, block.text:gsub("\n", "")) < SHORT
    if is_needed and (is_short_code or block.t == "Para" or block.t:match("List$")) then
      document.blocks[i] = pandoc.Div(block, { class = "with-next" })
    end
    local is_pointer = block.t == "Header" and pandoc.utils.stringify(block) == "Next"
    is_needed = part == "picture" or is_pointer or is_needed and (is_short_code or part == "anchor")
  end
  return document
end

local fit_the_page = {
  Div = function(div)
    local part, anchor = div.classes[1], (div.classes[2] or ""):match("^figure%-%w+$") or ""
    if part == "anchor" then
      local name = div.classes[2]
      return for_paper and pandoc.RawBlock("typst", "#anchor(" .. quoted(name) .. ")") or pandoc.RawBlock("html", '<span id="' .. name .. '"></span>')
    end
    if part == "picture" then
      if for_paper then return wrapped("#picture(" .. quoted(anchor) .. ")[", div.content, "]") end
      local id = anchor ~= "" and ' id="' .. anchor .. '"' or ""
      return wrapped("<figure" .. (div.classes:includes("halves") and ' class="halves"' or "") .. id .. ">", div.content, "</figure>")
    elseif not PARTS[part] then
      return div.content
    elseif for_paper then
      return wrapped("#" .. part .. "[", div.content, "]")
    end
    return wrapped('<div class="' .. part .. '">', div.content, "</div>")
  end,
  Image = function(image)
    if for_paper then
      local alt = quoted(pandoc.utils.stringify(image.caption))
      return pandoc.RawInline("typst", "#fitted(" .. quoted(image.src) .. ", " .. alt .. ");")
    end
  end,
  Link = function(link)
    if link.target:match("^https?://") then return end
    local chapter, anchor = link.target:match("^chapter:([^#]+)#?([%w-]*)$")
    if not chapter then return link.content end
    if for_paper then
      local target = quoted(anchor ~= "" and anchor or unquoted(chapter))
      link.content:insert(1, pandoc.RawInline("typst", "#see(" .. target .. ")["))
      link.content:insert(pandoc.RawInline("typst", "];"))
      return link.content
    end
    link.target = chapter .. ".html" .. (anchor ~= "" and "#" .. anchor or "")
    return link
  end,
  Math = function(math)
    if for_paper then return with_characters(math) end
    if math.mathtype == "DisplayMath" then return in_pieces(math) end
  end,
  Table = function(table) return for_web and on_the_web(table) or on_paper(table) end,
  -- pandoc misses that these would open a Typst list or heading, or go on with the call before them.
  Str = function(word)
    if not for_paper then return end
    if word.text:match("^[-+/=]+$") or word.text:match("^%d+%.$") then
      return pandoc.RawInline("typst", '#"' .. word.text .. '";')
    elseif word.text:match("^[.(;]") then
      return { pandoc.RawInline("typst", "\\" .. word.text:sub(1, 1)), pandoc.Str(word.text:sub(2)) }
    end
  end,
}

-- ---- Slides. Each is cut into pieces, which become the shapes of a .pptx.

local function stands_alone(inline) return inline.t == "Image" or inline.mathtype == "DisplayMath" end

-- A paragraph ends at a picture or a formula, and goes on after it.
local function parted(paragraph)
  local parts = pandoc.List({ pandoc.Inlines({}) })
  for _, inline in ipairs(paragraph.content) do
    if stands_alone(inline) then parts:extend({ pandoc.Inlines({ inline }), pandoc.Inlines({}) }) else parts[#parts]:insert(inline) end
  end
  return parts:filter(function(part) return part:find_if(function(it) return it.t ~= "Space" and it.t ~= "SoftBreak" end) end):map(pandoc.Para)
end

-- What no one shape can hold, such as a list with a picture in it, becomes a picture as a whole.
local function kind_of(block)
  local kind = ({ Table = "table", CodeBlock = "code" })[block.t] or "text"
  local function as_picture(inner) if inner.mathtype ~= "InlineMath" then kind = "picture" end end
  block:walk({ Image = as_picture, Math = as_picture, Table = as_picture })
  return block.t == "Para" and block.content[1].mathtype == "DisplayMath" and "formula" or kind
end

local function pieces_of(div)
  local pieces = pandoc.List()
  local flat = div.content:walk({ Div = function(inner) return inner.classes[1] == "unseen" and {} or inner.content end, Para = parted, HorizontalRule = function() return {} end })
  for _, block in ipairs(flat) do
    local kind, last = kind_of(block), pieces[#pieces]
    if kind == "text" and last and last.kind == "text" then
      last.blocks:insert(block)
    else
      pieces:insert({ kind = kind, blocks = pandoc.Blocks({ block }) })
    end
  end
  return pieces
end

local function slide_in_typst(slide)
  local title, words, exhibit = table.unpack(slide.content)
  local call = pandoc.Blocks({ pandoc.RawBlock("typst", "#slide(" .. slide.classes[2]:sub(9) .. " / 10,") })
  for _, pieces in ipairs({ { { kind = "title", blocks = pandoc.Blocks({ title }) } }, pieces_of(words), pieces_of(exhibit) }) do
    call:insert(pandoc.RawBlock("typst", "[] +"))
    for _, piece in ipairs(pieces) do
      local alt = quoted(pandoc.utils.stringify(piece.blocks))
      call:extend(wrapped("piece(" .. quoted(piece.kind) .. ", " .. alt .. ")[", piece.blocks, "] +"))
    end
    call:insert(pandoc.RawBlock("typst", "[],"))
  end
  return call .. { pandoc.RawBlock("typst", ")") }
end

-- A slide for each piece, which kit/powerpoint.py takes it from.
local function slides_of_pieces(slide)
  local title, words, exhibit, notes = table.unpack(slide.content)
  local slides = pandoc.Blocks({ title, notes })
  for _, piece in ipairs(pieces_of(words) .. pieces_of(exhibit)) do
    slides:insert(pandoc.Header(2, piece.kind))
    if piece.kind ~= "picture" then
      slides:extend(piece.blocks:walk({ Header = function(header) return pandoc.Para(pandoc.Strong(header.content)) end }))
    end
  end
  return slides
end

local cut_slides = {
  Div = function(div)
    if div.classes[1] == "slide" then return (for_paper and slide_in_typst or slides_of_pieces)(div) end
  end,
}

local fit_powerpoint = {
  Link = function(link) return link.content end,
  Image = function(image) return image.caption end,
  Math = function(math)
    if math.mathtype == "DisplayMath" then  -- LibreOffice reads a lone | as "or", and fails at a power of a lone bracket.
      if math.text:find("\\left[|(]") then return end
      math.text = math.text:gsub("%f[\\|]|([^|(){}]*[^|(){}\\])|", "\\left|%1\\right|"):gsub("%(([^()]+)%)%^", "\\left(%1\\right)^")
      return math
    end
    -- LibreOffice drops a text that has a formula in it, so those in a line become plain text.
    local unbroken = written(math.text, "html"):gsub("\226\128[\128-\138]", "\u{A0}")  -- for its narrow spaces
    return pandoc.utils.blocks_to_inlines(pandoc.read(unbroken, "html").blocks)
  end,
}

return { keep_text, cut_slides, { Pandoc = for_paper and keep_with_next or nil }, for_powerpoint and fit_powerpoint or fit_the_page }
